package pdgs.decode;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;
import pdgs.mission.layout.Layout;
import pdgs.time.GpsTime;

/**
 * Measures the silences of periodic layouts, which no counter shows if the packets never resume.
 *
 * <p>A table is due from its day's first timed packet of any kind to the last. A step of more than
 * 1.5 periods between its packets, or at either end, is silent but for one period. Redundant units
 * share a table, so either one's packets will do. A packet that does not decode is silence.
 */
public final class Coverage {

  /** Steps through some packets in time order. */
  static final class Walk {
    private long first = GpsTime.NONE;
    private long last;
    private long period;
    private long silent;

    void add(long time, long periodNs) {
      if (time != GpsTime.NONE) {
        append(time, time, periodNs, 0);
      }
    }

    private void append(long from, long to, long periodNs, long silentNs) {
      if (first == GpsTime.NONE) {
        first = from;
      } else {
        silent += silence(from - last, period);
      }
      silent += silentNs;
      last = to;
      period = periodNs;
    }
  }

  /** The periodic layouts, by table. */
  private final SortedMap<String, List<Layout>> tables;

  /** By table, and under no name for all packets. */
  private final Map<String, Walk> spans = new LinkedHashMap<>();

  public Coverage(Mission mission) {
    tables =
        mission.catalogue().types().stream()
            .filter(Coverage::isPeriodic)
            .map(PacketType::layout)
            .collect(Collectors.groupingBy(Layout::table, TreeMap::new, Collectors.toList()));

    spans.put("", new Walk());
    tables.keySet().forEach(table -> spans.put(table, new Walk()));
  }

  private static boolean isPeriodic(PacketType type) {
    return type.layout().periodNs() > 0 && type.hasTime();
  }

  private static long silence(long step, long period) {
    return step > period + period / 2 ? step - period : 0;
  }

  /** Takes the times of any layout's packets, and ignores them unless it is periodic. */
  LongConsumer of(PacketType type) {
    if (!isPeriodic(type)) {
      return time -> {};
    }
    Walk walk = of(type.layout());
    return time -> walk.add(time, type.layout().periodNs());
  }

  private Walk of(Layout layout) {
    return requireNonNull(spans.get(layout.table()));
  }

  /** Takes the times of all packets. */
  Walk ofAll() {
    return requireNonNull(spans.get(""));
  }

  /** What one batch showed. */
  Presence finish(int day, long order) {
    Map<String, Presence.TimeSpan> seen = new HashMap<>();
    spans.forEach(
        (table, each) -> {
          if (each.first != GpsTime.NONE) {
            seen.put(table, new Presence.TimeSpan(each.first, each.last, each.period, each.silent));
          }
        });
    return new Presence(day, order, seen);
  }

  /** Joins what one day's batches showed, and counts each table's time due and silent. */
  public Tally measure(List<Presence> batches) {
    int day = batches.get(0).day();
    batches.stream()
        .sorted(Comparator.comparingLong(Presence::order))
        .forEach(
            batch ->
                batch
                    .spans()
                    .forEach(
                        (table, seen) ->
                            requireNonNull(spans.get(table))
                                .append(seen.first(), seen.last(), seen.period(), seen.silent())));
    Tally tally = new Tally();
    tables.forEach(
        (table, layouts) -> {
          long from =
              Math.max(
                  ofAll().first,
                  layouts.stream().mapToLong(each -> each.validity().from()).min().orElseThrow());
          long until =
              Math.min(
                  ofAll().last,
                  layouts.stream().mapToLong(each -> each.validity().until()).max().orElseThrow());
          long period = layouts.stream().mapToLong(Layout::periodNs).max().orElseThrow();
          if (ofAll().first != GpsTime.NONE && from < until) {
            Walk own = of(layouts.get(0));
            long silent =
                own.first == GpsTime.NONE
                    ? (silence(until - from, period) > 0 ? until - from : 0)
                    : silence(own.first - from, period)
                        + own.silent
                        + silence(until - own.last, own.period);
            tally.add(Measure.DUE_NS, day, table, until - from);
            tally.add(Measure.SILENT_NS, day, table, silent);
          }
        });
    return tally;
  }
}
