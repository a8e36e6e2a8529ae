package pdgs.jobs.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import pdgs.level0.gaps.ApidDay;
import pdgs.level0.gaps.Margin;
import pdgs.level0.gaps.Margins;
import pdgs.table.Partition;
import pdgs.time.Utc;

/**
 * Which other days a day needs: those beside it, the undated, and the {@link Margins} of its APIDs.
 * Nothing else is indexed or read to build it, and nothing else can make it due.
 */
final class Neighbours {
  static final int UNDATED = (int) Partition.UNDATED.toEpochDay();

  private final Utc utc;
  private final NavigableMap<Integer, Map<Integer, ApidDay>> days = new TreeMap<>();
  private final Map<Integer, Margins> margins = new HashMap<>();

  /**
   * @param unindexed published days that are known only by their manifests. An APID that no store
   *     has there is taken to fill its day, with a broken counter, so that no day that it may need
   *     is missed
   */
  Neighbours(Utc utc, IndexByDay stores, IndexByDay published, List<PublishedDay> unindexed) {
    this.utc = utc;
    stores.days().forEach(day -> add(day, stores.apids(day)));
    published.days().forEach(day -> add(day, published.apids(day)));
    unindexed.forEach(day -> day.apids(utc).forEach(at((int) day.day().toEpochDay())::putIfAbsent));
  }

  /**
   * The stores come first, and alone say whether a day may be sparse: publishing it must not change
   * the answer.
   */
  private void add(int day, Map<Integer, ApidDay> apids) {
    Map<Integer, ApidDay> known = at(day);
    apids.forEach(
        (apid, more) ->
            known.merge(
                apid,
                more,
                (some, same) ->
                    new ApidDay(
                        Math.min(some.first(), more.first()),
                        Math.max(some.last(), more.last()),
                        (some.last() >= more.last() ? some : more).lastCount(),
                        some.fewest(),
                        some.most() + more.most())));
  }

  private Map<Integer, ApidDay> at(int day) {
    return days.computeIfAbsent(day, key -> new TreeMap<>());
  }

  /** The days that have a record or a sample. */
  Set<Integer> days() {
    return days.keySet();
  }

  Set<Integer> apids(int day) {
    return days.getOrDefault(day, Map.of()).keySet();
  }

  /** The day itself is among them. */
  SortedSet<Integer> of(int day) {
    SortedSet<Integer> needed = new TreeSet<>(List.of(UNDATED, day - 1, day, day + 1));
    margins(day).values().forEach(some -> some.forEach(margin -> needed.add(margin.day())));
    if (day == UNDATED && !apids(day).isEmpty()) {
      // Packets with no time at all can be copies or pieces of any day's.
      needed.addAll(days());
    }
    return needed;
  }

  /** Whether a day needs the tail of one of some others. */
  boolean follows(int day, Set<Integer> others) {
    return margins(day).values().stream()
        .flatMap(List::stream)
        .anyMatch(margin -> margin.kind() == Margin.Kind.TAIL && others.contains(margin.day()));
  }

  /** By APID. One of the day before may share its counter with one of this day. */
  SortedMap<Integer, List<Margin>> margins(int day) {
    SortedMap<Integer, List<Margin>> byApid = new TreeMap<>();
    for (int each = day - 1; each <= day; each++) {
      for (int apid : apids(each)) {
        byApid.computeIfAbsent(apid, key -> margins.computeIfAbsent(apid, this::marginsOf).of(day));
      }
    }
    return byApid;
  }

  private Margins marginsOf(int apid) {
    NavigableMap<Integer, ApidDay> ofApid = new TreeMap<>();
    days.forEach((day, apids) -> ofApid.computeIfAbsent(day, key -> apids.get(apid)));
    return new Margins(ofApid, utc);
  }
}
