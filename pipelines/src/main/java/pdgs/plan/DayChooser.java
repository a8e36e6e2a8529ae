package pdgs.plan;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.job.Job;
import pdgs.job.Request;
import pdgs.manifest.Manifest;
import pdgs.table.Partition;

/**
 * Draws up a run's {@link Agenda}.
 *
 * @param named the days whose own level 0 the user gave as input
 * @param force whether to withdraw packets
 */
public record DayChooser(
    Job job,
    Request request,
    PublishedLevel0 level0,
    RunState state,
    Set<LocalDate> named,
    boolean force) {
  /** What published level 0 holds can give cause for more days, which need more of it indexed. */
  public Agenda choose() {
    while (true) {
      DayPlanner planner = level0.planner(Set.of());
      Agenda agenda = choose(planner);
      if (!level0.indexAround(agenda.days(), planner)) {
        return agenda;
      }
    }
  }

  private Agenda choose(DayPlanner planner) {
    SortedMap<LocalDate, DayPlan> plans = new TreeMap<>();
    Stream.of(planner.days(), level0.days().keySet().stream(), state.stale().stream())
        .flatMap(days -> days)
        .forEach(day -> plans.computeIfAbsent(day, planner::plan));
    Set<LocalDate> withdrawn =
        plans.values().stream()
            .filter(this::withdraws)
            .map(DayPlan::day)
            .collect(Collectors.toSet());
    Set<LocalDate> changed = new HashSet<>();
    SortedSet<LocalDate> wanted = new TreeSet<>(withdrawn);
    List<LocalDate> current = new ArrayList<>();
    List<LocalDate> foreign = new ArrayList<>();
    for (DayPlan plan : plans.values()) {
      PublishedDay published = level0.days().get(plan.day());
      boolean lacksInput =
          lacksInput(plan)
              || plan.published().stream()
                  .map(split -> Partition.dayOfFile(split.store().file().location()).orElseThrow())
                  .anyMatch(withdrawn::contains);
      if (lacksInput) {
        changed.add(plan.day());
      }
      if (!request.covers(plan.day())) {
        continue;
      }
      if (lacksInput || isAskedFor(plan)) {
        wanted.add(plan.day());
      } else if (published != null && published.manifest() != null) {
        if (level0.isForeign(published)) {
          foreign.add(plan.day());
        } else if (level0.matcher().hasOtherMission(published)
            || !level0.destinations(plan.day()).isEmpty()) {
          wanted.add(plan.day());
        } else if (isUpToDate(plan.day())) {
          current.add(plan.day());
        }
      }
    }
    List<List<LocalDate>> units = units(wanted, planner, changed);
    units.forEach(current::removeAll);
    return new Agenda(units, withdrawn, changed, current, foreign);
  }

  private @Nullable Manifest manifest(LocalDate day) {
    PublishedDay published = level0.days().get(day);
    return published == null ? null : published.manifest();
  }

  private boolean lacksInput(DayPlan plan) {
    PublishedDay published = level0.days().get(plan.day());
    if (state.isStale(plan.day())) {
      return true;
    }
    if (published == null || published.manifest() == null) {
      // With neither input nor level 0, nothing says that a day's files are ours to remove.
      return plan.fed()
          || !plan.published().isEmpty()
          || (published != null && !published.level0().isEmpty());
    }
    return !published.manifest().fingerprints().containsAll(plan.fingerprints())
        || level0.matcher().hasOutdatedRejects(published);
  }

  private boolean isUpToDate(LocalDate day) {
    Manifest manifest = manifest(day);
    return manifest != null
        && requireNonNull(level0.days().get(day)).whole()
        && manifest.digest().equals(job.digest(day))
        && (job.baseline().isEmpty() || job.baseline().equals(manifest.baseline()));
  }

  private boolean isAskedFor(DayPlan plan) {
    PublishedDay published = level0.days().get(plan.day());
    boolean given = plan.touched() || named.contains(plan.day());
    boolean known =
        given
            || (published != null
                && (published.manifest() != null || published.refusal().isPresent()));
    return switch (request.mode()) {
      case PROCESS -> given;
      case DAILY -> given && !isUpToDate(plan.day());
      case CAMPAIGN -> known && !isUpToDate(plan.day());
      case DATE -> known;
    };
  }

  /**
   * Only a day that the user names, or that is due for the sake of its own stores, loses packets.
   * One that is built for its neighbour's sake, or has no store left, never does.
   */
  private boolean withdraws(DayPlan plan) {
    PublishedDay published = level0.days().get(plan.day());
    if (!force
        || published == null
        || !request.covers(plan.day())
        || named.contains(plan.day())
        || level0.matcher().isSettled(published)) {
      return false;
    }
    Manifest manifest = published.manifest();
    boolean ownIsNew =
        manifest == null || !manifest.fingerprints().containsAll(plan.ownFingerprints());
    return request.mode() == Request.Mode.DATE
        || (!plan.own().isEmpty()
            && (request.mode() == Request.Mode.PROCESS || ownIsNew || !isUpToDate(plan.day())));
  }

  /**
   * Joins each wanted day with all that it gives packets to or takes them from, however remotely.
   */
  private List<List<LocalDate>> units(
      SortedSet<LocalDate> wanted, DayPlanner planner, Set<LocalDate> changed) {
    Map<LocalDate, Set<LocalDate>> links = new HashMap<>();
    for (PublishedDay day : level0.days().values()) {
      Set<LocalDate> others = new HashSet<>(level0.destinations(day.day()));
      Manifest manifest = day.manifest();
      if (manifest != null && changed.contains(day.day())) {
        // New input may take over its untimed packets, which must never be on both days or neither.
        others.addAll(
            planner.claimants(
                day.day(), print -> manifest.fingerprints().containsAll(Set.of(print))));
      }
      for (LocalDate other : others) {
        links.computeIfAbsent(day.day(), key -> new HashSet<>()).add(other);
        links.computeIfAbsent(other, key -> new HashSet<>()).add(day.day());
      }
    }
    Set<LocalDate> seen = new HashSet<>();
    List<List<LocalDate>> units = new ArrayList<>();
    // An undated packet yields to its dated copy, which must be published first.
    for (LocalDate first :
        wanted.stream()
            .sorted(Comparator.comparing(day -> day.equals(Partition.UNDATED)))
            .toList()) {
      List<LocalDate> unit = new ArrayList<>();
      if (seen.add(first)) {
        unit.add(first);
        for (int i = 0; i < unit.size(); i++) {
          links.getOrDefault(unit.get(i), Set.of()).stream().filter(seen::add).forEach(unit::add);
        }
        units.add(unit.stream().sorted().toList());
      }
    }
    return units;
  }
}
