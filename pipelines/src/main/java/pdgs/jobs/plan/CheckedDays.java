package pdgs.jobs.plan;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import pdgs.base.Digests;
import pdgs.jobs.job.Job;
import pdgs.jobs.manifest.Manifest;
import pdgs.storage.CacheFile;
import pdgs.storage.Location;

/**
 * Tells whether a day's manifest has the fingerprints of all its input. That takes the splits of
 * several days, so the answer is remembered in the index, under a hash of all that decided it. A
 * daily run then reads only the shards near what is new.
 */
public final class CheckedDays {
  private record Stored(Set<String> hashes) implements Serializable {}

  private final Location file;
  private final String key;
  private final Set<String> known = new HashSet<>();
  private final Set<String> found = new HashSet<>();

  public CheckedDays(Job job) {
    file = job.products().index().child("checked");
    key = ArchiveIndex.key(job);
    CacheFile.read(file, 0, Stored.class).ifPresent(stored -> known.addAll(stored.hashes));
  }

  /** What the manifests of the days that one depends on say. */
  interface Others {
    /** Whether a day's packets are as they were at a revision. */
    boolean isSettled(LocalDate day, long revision);

    /** Whether a day has been built with the input of this fingerprint. */
    boolean knows(LocalDate day, long fingerprint);
  }

  boolean hasAllInput(LocalDate day, Manifest manifest, DayPlanner planner, Others others) {
    String hash = Digests.sha256(key + manifest.fingerprints().digest() + planner.basis(day));
    if (known.contains(hash)
        || found.contains(hash)
        || hasAll(planner.plan(day), manifest, others)) {
      found.add(hash);
      return true;
    }
    return false;
  }

  private static boolean hasAll(DayPlan plan, Manifest manifest, Others others) {
    Set<Long> news = new HashSet<>(plan.fingerprints());
    // When a store goes, margins can come to reach further, to packets that the day had no need of.
    plan.ofMargins()
        .forEach(
            (other, prints) -> {
              if (!manifest.fingerprints().containsAll(prints)
                  && others.isSettled(other, manifest.builtAfter())) {
                news.removeAll(prints);
              }
            });
    // Any new packet there may show that a sparse day's stamps are true.
    plan.ofTails()
        .forEach(
            (other, prints) ->
                prints.stream().filter(print -> !others.knows(other, print)).forEach(news::add));
    return manifest.fingerprints().containsAll(news);
  }

  public void save() {
    if (known.addAll(found)) {
      CacheFile.write(file, new Stored(found));
    }
  }
}
