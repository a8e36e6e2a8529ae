package pdgs.jobs.plan;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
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

  /**
   * When a store goes, a day's margins can come to reach further, to packets that it had no need
   * of. So a margin is no news if its own day is {@code settled}: unchanged since this one was
   * built.
   */
  boolean hasAllInput(
      LocalDate day, Manifest manifest, DayPlanner planner, Predicate<LocalDate> settled) {
    String hash = Digests.sha256(key + manifest.fingerprints().digest() + planner.basis(day));
    if (known.contains(hash)
        || found.contains(hash)
        || hasAll(planner.plan(day), manifest, settled)) {
      found.add(hash);
      return true;
    }
    return false;
  }

  private static boolean hasAll(DayPlan plan, Manifest manifest, Predicate<LocalDate> settled) {
    Set<Long> news = new HashSet<>(plan.fingerprints());
    plan.ofMargins()
        .forEach(
            (other, prints) -> {
              if (!manifest.fingerprints().containsAll(prints) && settled.test(other)) {
                news.removeAll(prints);
              }
            });
    return manifest.fingerprints().containsAll(news);
  }

  public void save() {
    if (known.addAll(found)) {
      CacheFile.write(file, new Stored(found));
    }
  }
}
