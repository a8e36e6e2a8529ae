package pdgs.jobs.summary;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pdgs.base.Text;
import pdgs.jobs.job.Job;
import pdgs.jobs.manifest.AuxiliaryFiles;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.ManifestSettings;

/** What days lose because a run has fewer settings than an earlier one. */
public final class SettingLosses {
  private final Job job;
  private final SortedMap<String, SortedSet<LocalDate>> losses = new TreeMap<>();

  public SettingLosses(Job job) {
    this.job = job;
  }

  /** Takes a day that is being replaced, and the tables that it will have, if those are known. */
  public void add(LocalDate day, Manifest earlier, Predicate<String> tables) {
    if (ManifestSettings.change(job, day, earlier).isEmpty()) {
      return;
    }
    Stream.concat(
            earlier.tables().stream()
                .filter(table -> !table.startsWith("l0_") && !tables.test(table))
                .map(table -> "remove " + table),
            earlier.auxiliary().stream()
                .filter(option -> AuxiliaryFiles.of(job, day, option).isEmpty())
                .map(option -> "drop the file of " + option))
        .forEach(loss -> losses.computeIfAbsent(loss, key -> new TreeSet<>()).add(day));
  }

  public Optional<String> warning() {
    if (losses.isEmpty()) {
      return Optional.empty();
    }
    List<LocalDate> days =
        losses.values().stream().flatMap(Set::stream).distinct().sorted().toList();
    return Optional.of(
        "this run's settings "
            + Text.firstOf(List.copyOf(losses.keySet()))
            + ", on "
            + Text.firstOf(days)
            + (job.baseline().isConfigured()
                ? "; if that is not meant, mend them with"
                : "; for every run to have the same, record them with")
            + " 'pdgs configure "
            + job.products().root()
            + "'");
  }
}
