package pdgs.jobs.summary;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.plan.PublishedDay;
import pdgs.level0.gaps.ApidDay;
import pdgs.table.Partition;

/** Tells which days ought to have packets, and have none. */
public final class DayRange {
  private final Removals removals;
  private final Set<LocalDate> filled = new HashSet<>();

  /** The days with packets, but for those that a wild stamp or the want of a time has made. */
  private final NavigableSet<LocalDate> regular = new TreeSet<>();

  public DayRange(Collection<PublishedDay> days, Removals removals) {
    this.removals = removals;
    for (PublishedDay day : days) {
      Manifest manifest = day.manifest();
      if (manifest == null ? !day.level0().isEmpty() : manifest.allPackets() > 0) {
        filled.add(day.day());
        if (manifest == null
            || manifest.packets().values().stream().anyMatch(packets -> packets > ApidDay.SPARSE)) {
          regular.add(day.day());
        }
      }
    }
    regular.remove(Partition.UNDATED);
  }

  public NavigableSet<LocalDate> regular() {
    return regular;
  }

  public boolean isAbsent(LocalDate day) {
    return !filled.contains(day) && !removals.isPruned(day);
  }

  /** Both ends are included. */
  public List<LocalDate> absent(LocalDate from, LocalDate to) {
    return from.datesUntil(to.plusDays(1)).filter(this::isAbsent).toList();
  }

  /** Those between each of some days and the day with packets before it. */
  public List<LocalDate> absentBefore(Collection<LocalDate> days) {
    return days.stream()
        .filter(day -> regular.contains(day) && regular.lower(day) != null)
        .sorted()
        .flatMap(day -> absent(requireNonNull(regular.lower(day)), day).stream())
        .toList();
  }
}
