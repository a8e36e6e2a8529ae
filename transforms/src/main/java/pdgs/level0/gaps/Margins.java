package pdgs.level0.gaps;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import pdgs.level0.gaps.Margin.Kind;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * The one rule for which other days an APID's gaps depend on. The planner asks it what to index and
 * read, and the search for gaps what to look at. So a day that is built alone has the rows that it
 * has among all the rest.
 */
public final class Margins {
  /** A margin reaches through sparse days, but to this many of an APID's days at most. */
  private static final int MAX_DAYS = 3;

  /** The days that are looked through for busy ones, which keeps the cost linear. */
  private static final int MAX_PASSED = 32;

  private final NavigableMap<Integer, ApidDay> days;
  private final Utc utc;

  /** The sparse days whose counter does not simply go on from the day before. */
  private final Set<Integer> astray = new HashSet<>();

  /** By day, the sparse days that may hold its packets. */
  private final Map<Integer, Map<Integer, Margin>> strays = new HashMap<>();

  /** Takes all the days of one APID. */
  public Margins(NavigableMap<Integer, ApidDay> days, Utc utc) {
    this.days = days;
    this.utc = utc;
    // Whether the counter has gone on unbroken since a busy day, which vouches for its stamps.
    boolean vouched = false;
    for (Map.Entry<Integer, ApidDay> each : days.entrySet()) {
      int day = each.getKey();
      boolean sparse = each.getValue().mayBeSparse();
      if (sparse && !goesOn(day)) {
        astray.add(day);
      }
      vouched = !sparse || (vouched && !astray.contains(day));
      if (!vouched && each.getValue().first() != GpsTime.NONE) {
        addStray(day, each.getValue());
      }
    }
  }

  public List<Margin> of(int day) {
    ApidDay own = days.get(day);
    if (own == null) {
      // It may share its counter with an APID of this day.
      return reachesMidnight(day - 1) ? List.of(new Margin(day - 1, Kind.TAIL, true)) : List.of();
    }
    List<Margin> margins = new ArrayList<>();
    List<Integer> past = throughSparseDays(days.headMap(day, false).descendingKeySet());
    boolean decisive = true;
    for (int earlier : past) {
      margins.add(new Margin(earlier, Kind.TAIL, decisive));
      decisive &= astray.contains(earlier);
    }
    if (reachesMidnight(day)) {
      if (days.containsKey(day + 1)) {
        margins.add(new Margin(day + 1, Kind.HEAD, true));
      }
    } else if (own.mayBeSparse()
        && past.size() < MAX_DAYS
        && past.stream().allMatch(earlier -> at(earlier).mayBeSparse())) {
      // At an APID's start, only a later day can show that these are a steady stream's wild stamps.
      for (int later : throughSparseDays(days.tailMap(day, false).keySet())) {
        boolean busy = at(later).mayBeBusy();
        margins.add(new Margin(later, busy ? Kind.TAIL : Kind.PASSED, busy));
      }
    }
    margins.addAll(strays.getOrDefault(day, Map.of()).values());
    return margins;
  }

  private ApidDay at(int day) {
    return requireNonNull(days.get(day));
  }

  private boolean reachesMidnight(int day) {
    return days.containsKey(day) && Margin.reaches(at(day).last(), utc.startOf(day + 1L));
  }

  private boolean goesOn(int day) {
    Integer before = days.lowerKey(day);
    int rise =
        before == null || day - before > MAX_DAYS
            ? 0
            : at(day).lastCount() - at(before).lastCount();
    return rise > 0 && rise <= ApidDay.SPARSE;
  }

  /** The first of some days, and those after it up to one that is not sparse. */
  private List<Integer> throughSparseDays(Set<Integer> some) {
    List<Integer> reached = new ArrayList<>();
    for (int day : some) {
      reached.add(day);
      if (!at(day).mayBeSparse() || reached.size() == MAX_DAYS) {
        break;
      }
    }
    return reached;
  }

  private void addStray(int day, ApidDay stray) {
    Set<Integer> nearest = astray.contains(day) ? nearest(day) : Set.of();
    Set<Integer> others = FlippedBits.days(stray.first(), stray.last(), utc);
    others.addAll(nearest);
    for (int other : others) {
      ApidDay home = days.get(other);
      if (home == null) {
        continue;
      }
      // Nearness makes no day due, or each new day would push an old one out of reach. Nor does it
      // matter here whether the day is busy, which publishing it may be the first to show.
      boolean decisive =
          astray.contains(day)
              && home.first() != GpsTime.NONE
              && FlippedBits.canJoin(
                  stray.first(), stray.last(), home.first() - Margin.GRAIN, home.last());
      Kind kind = nearest.contains(other) ? Kind.NEAREST : Kind.FLIPPED;
      if (home.mayBeBusy() || decisive) {
        strays
            .computeIfAbsent(other, key -> new TreeMap<>())
            .put(day, new Margin(day, home.mayBeBusy() ? kind : Kind.PASSED, decisive));
      }
    }
  }

  /** The days on either side, up to the third that is surely busy. */
  private Set<Integer> nearest(int day) {
    Set<Integer> nearest = new HashSet<>();
    for (Set<Integer> side :
        List.of(days.headMap(day, false).descendingKeySet(), days.tailMap(day, false).keySet())) {
      Iterator<Integer> others = side.iterator();
      for (int passed = 0, busy = 0;
          others.hasNext() && passed < MAX_PASSED && busy < MAX_DAYS;
          passed++) {
        int other = others.next();
        nearest.add(other);
        busy += at(other).mayBeSparse() ? 0 : 1;
      }
    }
    return nearest;
  }
}
