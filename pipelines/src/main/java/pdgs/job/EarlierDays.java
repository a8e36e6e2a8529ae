package pdgs.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.level0.StoreIndex;
import pdgs.storage.Location;

/** Holds the days that are already published against this run's input and settings. */
final class EarlierDays {
  private final Job job;
  private final Map<String, String> checksums;
  private final Set<String> contents;

  EarlierDays(Job job, List<StoreIndex> given) {
    this.job = job;
    checksums =
        given.stream()
            .collect(
                Collectors.toMap(
                    entry -> entry.store().file().location().path(), StoreIndex::sha256));
    contents = Set.copyOf(checksums.values());
  }

  /** A day's manifest, or the one that an interrupted run was replacing. */
  private Optional<Manifest> manifest(int day) {
    return Stream.of(job.products().manifest(day), job.products().replacedManifest(day))
        .filter(Location::exists)
        .findFirst()
        .map(Manifest::read);
  }

  /**
   * The stores that a day was built from and that this run lacks. One that has moved counts as
   * given, and so does the day's own level 0.
   */
  List<String> lacking(int day) {
    Optional<Manifest> earlier = manifest(day);
    if (earlier.isEmpty()) {
      return List.of();
    }
    List<Manifest.File> packets =
        earlier.get().outputs().stream()
            .filter(file -> file.path().startsWith("l0_packets/"))
            .toList();
    if (!packets.isEmpty() && packets.stream().allMatch(file -> contents.contains(file.sha256()))) {
      return List.of();
    }
    return earlier.get().inputs().stream()
        .filter(
            input ->
                input.own()
                    && !checksums.containsKey(input.path())
                    && !contents.contains(input.sha256()))
        .map(Manifest.Input::path)
        .toList();
  }

  /**
   * Whether a day may be replaced. One that the run only grazes, with a sample from a packet of the
   * next, is left with a notice; for any other, lacking stores is a {@link Failure}.
   */
  boolean mayReplace(DayPlan plan) {
    List<String> lacking = lacking(plan.day());
    if (!lacking.isEmpty() && plan.own().isEmpty()) {
      job.notices()
          .accept(
              plan.date()
                  + " is left as it is, without this input's samples at midnight: its own stores were not given");
      return false;
    }
    if (!lacking.isEmpty() && !job.force()) {
      throw new Failure(
          plan.date()
              + " was built from "
              + Text.count(lacking.size(), "store")
              + " that this run was not given, such as "
              + lacking.get(0)
              + "; add them to --input, or replace the day with --force");
    }
    manifest(plan.day())
        .map(Manifest::baseline)
        .filter(label -> !label.isEmpty() && !label.equals(job.baseline()))
        .ifPresent(
            label ->
                job.notices().accept(plan.date() + " of baseline " + label + " is being replaced"));
    return true;
  }

  /**
   * Whether a day is whole, and nothing that it depends on is new. Stores that have only left the
   * archive do not make it stale.
   */
  boolean isCurrent(DayPlan plan) {
    Location file = job.products().manifest(plan.day());
    if (!file.exists()) {
      return false;
    }
    Manifest manifest = Manifest.read(file);
    boolean storeChanged =
        manifest.inputs().stream()
            .anyMatch(
                input ->
                    !checksums.getOrDefault(input.path(), input.sha256()).equals(input.sha256()));
    boolean sameInput =
        storeChanged
            ? manifest.fingerprints().equals(plan.fingerprints())
            : manifest.fingerprints().containsAll(plan.fingerprints());
    if (plan.fingerprints().isEmpty()) {
      return sameInput;
    }
    return sameInput
        && manifest.digest().equals(job.digest(plan.day()))
        && (job.baseline().isEmpty() || job.baseline().equals(manifest.baseline()))
        && manifest.outputs().stream().allMatch(this::isThere);
  }

  private boolean isThere(Manifest.File file) {
    Location.Status status = job.products().root().child(file.path()).status();
    return status != null && status.size() == file.bytes();
  }
}
