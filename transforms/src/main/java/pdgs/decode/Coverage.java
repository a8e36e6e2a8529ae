package pdgs.decode;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.layout.Layout;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;
import pdgs.storage.Scratch;
import pdgs.storage.Slice;
import pdgs.storage.SliceWriter;
import pdgs.time.GpsTime;

/**
 * Measures the silences of periodic layouts, which no counter shows if the packets never resume.
 *
 * <p>A table is due from its day's first timed packet of any kind to the last. A step of more than
 * 1.5 periods between its packets, or at either end, is silent but for one period. Redundant units
 * share a table, so either one's packets will do.
 */
public final class Coverage {
  public static final String CHANNEL = "coverage";

  private static final int LONGS = 5;

  /** Some packets in time order. */
  static final class Stretch {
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
  private final Map<String, Stretch> stretches = new LinkedHashMap<>();

  public Coverage(Mission mission) {
    tables =
        mission.catalogue().types().stream()
            .filter(Coverage::isPeriodic)
            .map(PacketType::layout)
            .collect(Collectors.groupingBy(Layout::table, TreeMap::new, Collectors.toList()));
    reset();
  }

  private void reset() {
    stretches.put("", new Stretch());
    tables.keySet().forEach(table -> stretches.put(table, new Stretch()));
  }

  private static boolean isPeriodic(PacketType type) {
    return type.layout().periodNs() > 0 && type.kind().hasTime();
  }

  private static long silence(long step, long period) {
    return step > period + period / 2 ? step - period : 0;
  }

  /** Takes a packet of any layout. */
  void add(PacketType type, long time) {
    if (isPeriodic(type)) {
      of(type.layout()).add(time, type.layout().periodNs());
    }
  }

  private Stretch of(Layout layout) {
    return requireNonNull(stretches.get(layout.table()));
  }

  /** Takes the times of all packets. */
  Stretch ofAll() {
    return requireNonNull(stretches.get(""));
  }

  /** What one batch showed, keyed by its day. */
  List<Slice> finish(Scratch scratch, int day, long order) {
    SliceWriter rows = new SliceWriter(CHANNEL);
    int number = 0;
    for (Stretch each : stretches.values()) {
      if (each.first != GpsTime.NONE && !tables.isEmpty()) {
        rows.add(day, number, each.first, each.last, each.period, each.silent);
      }
      number++;
    }
    return rows.finish(scratch, order);
  }

  /** Joins what the batches showed, and counts each table's time due and silent on each day. */
  public Tally measure(List<Slice> slices) {
    Tally tally = new Tally();
    slices.stream()
        .filter(slice -> slice.channel().equals(CHANNEL))
        .collect(Collectors.groupingBy(Slice::key))
        .forEach((day, ofDay) -> measure(day.intValue(), Slice.read(ofDay, CHANNEL), tally));
    return tally;
  }

  private void measure(int day, long[] rows, Tally tally) {
    reset();
    List<Stretch> numbered = List.copyOf(stretches.values());
    for (int at = 0; at < rows.length; at += LONGS) {
      numbered.get((int) rows[at]).append(rows[at + 1], rows[at + 2], rows[at + 3], rows[at + 4]);
    }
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
          if (from < until) {
            Stretch own = of(layouts.get(0));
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
  }
}
