package pdgs.jobs.driver;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pdgs.base.Text;
import pdgs.jobs.job.Job;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.plan.IndexEntry;
import pdgs.jobs.plan.ProductInputs;
import pdgs.level0.index.StoreIndex;
import pdgs.level0.index.Subject;

/**
 * Keeps out of a run the stores that were withdrawn, and products that are not as their manifests
 * say.
 */
final class Admission {
  private final Job job;
  private final ProductInputs products;
  private final List<String> failures;
  private final List<String> warnings;

  /** It adds to the run's failures and warnings. */
  Admission(Job job, ProductInputs products, List<String> failures, List<String> warnings) {
    this.job = job;
    this.products = products;
    this.failures = failures;
    this.warnings = warnings;
    failures.addAll(products.failures());
    warnings.addAll(products.warnings());
  }

  List<IndexEntry> admit(List<IndexEntry> stores, Removals removals) {
    List<IndexEntry> admitted = new ArrayList<>();
    for (IndexEntry store : stores) {
      Optional<String> objection = products.objection(store, removals);
      if (objection.isPresent()) {
        failures.add(objection.get());
      } else if (isWithdrawn(store, removals)) {
        warnings.add(
            store.file().location()
                + " is withdrawn, and is passed over; remove it from the archive");
      } else {
        admitted.add(store);
      }
    }
    return admitted;
  }

  /**
   * Warns, of stores that have just been indexed, where an earlier removal will or will not hold.
   */
  void noteNew(List<StoreIndex> scanned, Removals removals) {
    if (removals.equals(Removals.NONE)) {
      return;
    }
    List<IndexEntry> stores = scanned.stream().map(store -> IndexEntry.of(store, job)).toList();
    List<LocalDate> pruned =
        stores.stream()
            .flatMap(store -> store.days(Subject.RECORDS))
            .filter(removals::isPruned)
            .distinct()
            .sorted()
            .toList();
    if (!pruned.isEmpty()) {
      warnings.add(
          "the input has packets of pruned days, which are not published: " + Text.firstOf(pruned));
    }
    stores.stream()
        .filter(
            store ->
                removals.withdrawn().containsValue(store.file().name())
                    && !isWithdrawn(store, removals))
        .forEach(
            store ->
                warnings.add(
                    store.file().location()
                        + " has a withdrawn store's name but other packets, and all of them are taken in"));
  }

  private static boolean isWithdrawn(IndexEntry store, Removals removals) {
    return removals.isWithdrawn(store.file().name(), store.content().sha256(), store.packetSum());
  }
}
