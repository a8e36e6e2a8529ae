package pdgs.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Request;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.ManifestSettings;
import pdgs.jobs.manifest.Removals;
import pdgs.table.Partition;

/**
 * Draws up a run's {@link DueDays}.
 *
 * @param named the days whose own level 0 the user gave as input
 * @param force whether to withdraw packets
 */
public record DayChooser(
    Job job,
    Request request,
    PublishedLevel0 level0,
    RunState state,
    Removals removals,
    CheckedDays checked,
    Set<LocalDate> named,
    boolean force) {
  /** What published level 0 holds can give cause for more days, which need more of it indexed. */
  public DueDays choose() {

    while (true) {
      DayPlanner planner = level0.planner(Set.of());
      DueDays due = choose(planner);
      if (!level0.indexFor(due.days(), planner)) {

        return due;
      }
    }
  }

  private DueDays choose(DayPlanner planner) {
    SortedSet<LocalDate> days =
        Stream.of(planner.days(), level0.days().keySet().stream(), state.stale().stream())
            .flatMap(some -> some)
            .filter(day -> !removals.isPruned(day))
            .collect(Collectors.toCollection(TreeSet::new));
    Set<LocalDate> withdrawn =
        days.stream().filter(day -> withdraws(day, planner)).collect(Collectors.toSet());
    Set<LocalDate> shrinking = new HashSet<>(withdrawn);
    shrinking.addAll(level0.withdrawals());
    Set<LocalDate> lost = Set.copyOf(level0.lost());
    Set<LocalDate> changed = new HashSet<>();
    SortedMap<LocalDate, String> wanted = new TreeMap<>();
    List<LocalDate> current = new ArrayList<>();
    List<LocalDate> foreign = new ArrayList<>();
    for (LocalDate day : days) {
      Optional<String> lack =
          lack(day, planner, lost)
              .or(() -> when(readsAny(day, shrinking, planner), "packets are withdrawn beside it"));
      if (lack.isPresent() || level0.withdrawals().contains(day)) {
        changed.add(day);
      }
      if (!request.covers(day)) {
        continue;
      }
      Optional<String> reason =
          switch (request.mode()) {
            case WITHDRAW ->
                when(shrinking.contains(day), Removals.WITHDRAWAL + level0.withdrawnStore());
            case STALE -> when(state.isStale(day), "packets are withdrawn beside it");
            default ->
                when(withdrawn.contains(day), "--force")
                    .or(() -> lack)
                    .or(() -> askedFor(day, planner))
                    .or(() -> unasked(day, lost));
          };
      PublishedDay published = level0.days().get(day);
      if (reason.isPresent()) {
        wanted.put(day, reason.get());
      } else if (published != null && published.manifest() != null && level0.isForeign(published)) {
        foreign.add(day);
      } else if (outdated(day).isEmpty()) {
        current.add(day);
      }
    }
    List<List<LocalDate>> linked = linked(wanted.keySet(), planner, changed);
    linked.forEach(current::removeAll);
    return new DueDays(linked, wanted, withdrawn, changed, current, foreign);
  }

  private static Optional<String> when(boolean holds, String reason) {
    return holds ? Optional.of(reason) : Optional.empty();
  }

  private static boolean readsAny(LocalDate day, Set<LocalDate> others, DayPlanner planner) {
    return !others.isEmpty()
        && planner.plan(day).published().stream()
            .map(split -> Partition.dayOfFile(split.store().file().location()).orElseThrow())
            .anyMatch(others::contains);
  }

  /** What input a day lacks. */
  private Optional<String> lack(LocalDate day, DayPlanner planner, Set<LocalDate> lost) {
    PublishedDay published = level0.days().get(day);
    Manifest manifest = level0.manifest(day);
    if (published == null || manifest == null) {
      // With neither input nor level 0, nothing says that a day's files are ours to remove.
      return when(
          state.isStale(day)
              || planner.hasInput(day)
              || !planner.plan(day).published().isEmpty()
              || (published != null && !published.level0().isEmpty()),
          published == null ? "a new day" : "its manifest is missing or damaged");
    }
    if (level0.matcher().hasFilledStore(manifest)) {
      return Optional.of("a store's zeros have been filled in");
    }
    if (!checked.hasAllInput(day, manifest, planner, new Manifests(level0, removals, planner))
        || level0.matcher().hasOutdatedRejects(published)) {
      // New times give new fingerprints, so the settings are the first cause.
      return ManifestSettings.change(job, day, manifest)
          .or(() -> Optional.of(newInput(day, manifest, planner)));
    }
    return manifest.lacked().stream()
        .filter(other -> !lost.contains(other) && level0.days().containsKey(other))
        .findFirst()
        .map(other -> "the level 0 of " + other + " can be read again")
        .or(
            () ->
                state.isStale(day)
                    ? outdated(day)
                        .or(() -> Optional.of("an earlier run changed what it depends on"))
                    : Optional.empty());
  }

  private record Manifests(PublishedLevel0 level0, Removals removals, DayPlanner planner)
      implements CheckedDays.Others {
    @Override
    public boolean isSettled(LocalDate day, long revision) {
      Manifest manifest = level0.manifest(day);
      return manifest != null
          && revision > 0
          && manifest.revision() <= revision
          && !level0.matcher().hasOtherMission(requireNonNull(level0.days().get(day)))
          && manifest.fingerprints().containsAll(planner.ownFingerprints(day));
    }

    @Override
    public boolean knows(LocalDate day, long fingerprint) {
      Manifest manifest = level0.manifest(day);
      return manifest == null
          ? removals.isPruned(day)
          : manifest.fingerprints().containsAll(Set.of(fingerprint));
    }
  }

  private static String newInput(LocalDate day, Manifest manifest, DayPlanner planner) {
    Set<String> known =
        manifest.inputs().stream().map(Manifest.Input::sha256).collect(Collectors.toSet());
    List<String> names =
        planner.stores(day).stream()
            .filter(store -> !known.contains(store.content().sha256()))
            .map(store -> store.file().name())
            .toList();
    return names.isEmpty()
        ? "new input beside it"
        : "new input: "
            + names.get(0)
            + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "");
  }

  /** Why a day is not up to date, its input aside. */
  private Optional<String> outdated(LocalDate day) {
    Manifest manifest = level0.manifest(day);
    return manifest == null
        ? Optional.of("it has no manifest")
        : ManifestSettings.change(job, day, manifest)
            .or(
                () ->
                    when(
                        !requireNonNull(level0.days().get(day)).whole(),
                        "some of its files are missing or damaged"));
  }

  private Optional<String> askedFor(LocalDate day, DayPlanner planner) {
    PublishedDay published = level0.days().get(day);
    boolean given = planner.isInStores(day) || named.contains(day);
    boolean known =
        given
            || (published != null
                && (published.manifest() != null || published.refusal().isPresent()));
    return switch (request.mode()) {
      case PROCESS -> when(given, outdated(day).orElse("the input has it"));
      case DATE -> when(known, outdated(day).orElse("--date names it"));
      case CAMPAIGN -> outdated(day).filter(any -> known);
      default -> outdated(day).filter(any -> given);
    };
  }

  /** Why a published day is due though the run was given nothing of it. */
  private Optional<String> unasked(LocalDate day, Set<LocalDate> lost) {
    PublishedDay published = level0.days().get(day);
    if (published == null || published.manifest() == null || level0.isForeign(published)) {
      return Optional.empty();
    }
    if (level0.matcher().hasOtherMission(published) || !level0.destinations(day).isEmpty()) {
      return outdated(day).or(() -> Optional.of("some of its packets belong to another day"));
    }
    // Only a configured folder knows that other settings are meant for every day.
    return outdated(day)
        .filter(any -> request.mode() == Request.Mode.DAILY && !lost.contains(day))
        .filter(any -> job.baseline().isConfigured() || !published.whole());
  }

  /**
   * Only a day that the user names, or that is due for the sake of its own stores, loses packets.
   * One that is built for its neighbour's sake, or has no store left, never does.
   */
  private boolean withdraws(LocalDate day, DayPlanner planner) {
    PublishedDay published = level0.days().get(day);
    if (!force
        || published == null
        || !request.covers(day)
        || named.contains(day)
        || level0.matcher().isGivenByStores(published)) {
      return false;
    }
    DayPlan plan = planner.plan(day);
    Manifest manifest = published.manifest();
    boolean ownIsNew =
        manifest == null || !manifest.fingerprints().containsAll(plan.ownFingerprints());
    return request.mode() == Request.Mode.DATE
        || (!plan.own().isEmpty()
            && (request.mode() == Request.Mode.PROCESS || ownIsNew || outdated(day).isPresent()));
  }

  /**
   * Joins each wanted day with all that it gives packets to or takes them from, however remotely.
   */
  private List<List<LocalDate>> linked(
      Set<LocalDate> wanted, DayPlanner planner, Set<LocalDate> changed) {
    Map<LocalDate, Set<LocalDate>> links = new HashMap<>();
    for (PublishedDay day : level0.days().values()) {
      Set<LocalDate> others = new HashSet<>(level0.destinations(day.day()));
      Manifest manifest = day.manifest();
      if (manifest != null && changed.contains(day.day())) {
        // New input may take over its untimed packets, which must never be on both days or neither.
        others.addAll(
            planner.earlierCopies(
                day.day(), print -> manifest.fingerprints().containsAll(Set.of(print))));
      }
      for (LocalDate other : others) {
        links.computeIfAbsent(day.day(), key -> new HashSet<>()).add(other);
        links.computeIfAbsent(other, key -> new HashSet<>()).add(day.day());
      }
    }
    Set<LocalDate> seen = new HashSet<>();
    List<List<LocalDate>> linked = new ArrayList<>();
    // An undated packet yields to its dated copy, which must be published first.
    for (LocalDate first :
        wanted.stream()
            .sorted(Comparator.comparing(day -> day.equals(Partition.UNDATED)))
            .toList()) {
      List<LocalDate> together = new ArrayList<>();
      if (seen.add(first)) {
        together.add(first);
        for (int i = 0; i < together.size(); i++) {
          links.getOrDefault(together.get(i), Set.of()).stream()
              .filter(seen::add)
              .forEach(together::add);
        }
        linked.add(together.stream().sorted().toList());
      }
    }
    return linked;
  }
}
