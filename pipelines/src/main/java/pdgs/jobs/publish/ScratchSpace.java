package pdgs.jobs.publish;

import java.util.UUID;
import java.util.stream.Stream;
import pdgs.base.Digests;
import pdgs.base.Failure;
import pdgs.jobs.job.Job;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.storage.Scratch;

/**
 * Where a run on some products keeps its scratch files. All of it is that folder's own, so whoever
 * holds its lock may clear it.
 *
 * @param folder for what is never published
 * @param retried whether a task can run again
 */
record ScratchSpace(ProductTree products, Location folder, boolean retried) {
  /** Tasks of this process have no reason to send their scratch files across a network. */
  static ScratchSpace of(Job job) {
    Location.Status given = job.scratch() == null ? null : job.scratch().status();
    if (given != null && !given.isFolder()) {
      throw new Failure("--scratch: " + job.scratch() + " is not a folder");
    }
    Location parent =
        job.scratch() != null || job.products().root().isLocal() || !job.runner().isEmbedded()
            ? job.scratch()
            : Location.of(System.getProperty("java.io.tmpdir"));
    ProductTree products = job.products();
    return new ScratchSpace(
        products,
        parent == null
            ? products.work()
            : parent.child("_pdgs-" + Digests.sha256(products.root().path()).substring(0, 16)),
        !job.runner().isEmbedded());
  }

  Scratch fresh() {
    String name = UUID.randomUUID().toString();
    return new Scratch(folder.child(name), products.work().child(name), retried);
  }

  /** Removes what an earlier run left. */
  void clear() {
    Stream.of(folder, products.work()).distinct().forEach(Location::delete);
  }

  void deleteIfEmpty() {
    Stream.of(folder, products.work()).distinct().forEach(Location::deleteIfEmpty);
  }
}
