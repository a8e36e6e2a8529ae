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

  boolean hasAllInput(LocalDate day, Manifest manifest, DayPlanner planner) {
    String hash = Digests.sha256(key + manifest.fingerprints().digest() + planner.basis(day));
    if (known.contains(hash)
        || found.contains(hash)
        || manifest.fingerprints().containsAll(planner.plan(day).fingerprints())) {
      found.add(hash);
      return true;
    }
    return false;
  }

  public void save() {
    if (known.addAll(found)) {
      CacheFile.write(file, new Stored(found));
    }
  }
}
