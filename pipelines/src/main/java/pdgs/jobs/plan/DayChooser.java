package pdgs.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Request;
import pdgs.jobs.manifest.Manifest;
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
            .collect(Collectors.toCollection(TreeSet::new));
    Set<LocalDate> withdrawn =
        days.stream().filter(day -> withdraws(day, planner)).collect(Collectors.toSet());
    Set<LocalDate> changed = new HashSet<>();
    SortedSet<LocalDate> wanted = new TreeSet<>(withdrawn);
    List<LocalDate> current = new ArrayList<>();
    List<LocalDate> foreign = new ArrayList<>();
    for (LocalDate day : days) {
      PublishedDay published = level0.days().get(day);
      boolean lacksInput = lacksInput(day, planner) || readsAny(day, withdrawn, planner);
      if (lacksInput) {
        changed.add(day);
      }
      if (!request.covers(day)) {
        continue;
      }
      if (lacksInput || isAskedFor(day, planner)) {
        wanted.add(day);
      } else if (published != null && published.manifest() != null) {
        if (level0.isForeign(published)) {
          foreign.add(day);
        } else if (level0.matcher().hasOtherMission(published)
            || !level0.destinations(day).isEmpty()) {
          wanted.add(day);
        } else if (isUpToDate(day)) {
          current.add(day);
        }
      }
    }
    List<List<LocalDate>> linked = linked(wanted, planner, changed);
    linked.forEach(current::removeAll);
    return new DueDays(linked, withdrawn, changed, current, foreign);
  }

  private static boolean readsAny(LocalDate day, Set<LocalDate> others, DayPlanner planner) {
    return !others.isEmpty()
        && planner.plan(day).published().stream()
            .map(split -> Partition.dayOfFile(split.store().file().location()).orElseThrow())
            .anyMatch(others::contains);
  }

  private @Nullable Manifest manifest(LocalDate day) {
    PublishedDay published = level0.days().get(day);
    return published == null ? null : published.manifest();
  }

  private boolean lacksInput(LocalDate day, DayPlanner planner) {
    PublishedDay published = level0.days().get(day);
    if (state.isStale(day)) {
      return true;
    }
    if (published == null || published.manifest() == null) {
      // With neither input nor level 0, nothing says that a day's files are ours to remove.
      return planner.hasInput(day)
          || !planner.plan(day).published().isEmpty()
          || (published != null && !published.level0().isEmpty());
    }
    return !checked.hasAllInput(day, published.manifest(), planner)
        || level0.matcher().hasOutdatedRejects(published);
  }

  private boolean isUpToDate(LocalDate day) {
    Manifest manifest = manifest(day);
    return manifest != null
        && requireNonNull(level0.days().get(day)).whole()
        && manifest.digest().equals(job.digest(day))
        && (job.baseline().isEmpty() || job.baseline().equals(manifest.baseline()));
  }

  private boolean isAskedFor(LocalDate day, DayPlanner planner) {
    PublishedDay published = level0.days().get(day);
    boolean given = planner.isInStores(day) || named.contains(day);
    boolean known =
        given
            || (published != null
                && (published.manifest() != null || published.refusal().isPresent()));
    return switch (request.mode()) {
      case PROCESS -> given;
      case DAILY -> given && !isUpToDate(day);
      case CAMPAIGN -> known && !isUpToDate(day);
      case DATE -> known;
    };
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
            && (request.mode() == Request.Mode.PROCESS || ownIsNew || !isUpToDate(day)));
  }

  /**
   * Joins each wanted day with all that it gives packets to or takes them from, however remotely.
   */
  private List<List<LocalDate>> linked(
      SortedSet<LocalDate> wanted, DayPlanner planner, Set<LocalDate> changed) {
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
