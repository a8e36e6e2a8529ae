package pdgs.level0;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pdgs.base.IndexSort;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.storage.Scratch;
import pdgs.storage.Slice;
import pdgs.storage.SliceWriter;
import pdgs.table.Output;
import pdgs.table.Part;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Writes {@code l0_gaps} from the counter runs of every batch. */
public record GapFinder(Utc utc, Scratch scratch) {
  private static final String CHANNEL = "gaps";

  // A gap's row in the scratch folder.
  private static final int FILED = 0;
  private static final int TIME = 1;
  private static final int APID = 2;
  private static final int COUNT = 3;
  private static final int PREVIOUS = 4;
  private static final int MISSING = 5;
  private static final int LONGS = 6;

  public Output find(List<Slice> counters) {
    List<Slice> gaps = new ArrayList<>();
    Tally tally = new Tally();
    byKey(counters).forEach((apid, slices) -> follow(apid, slices, gaps));
    List<Part> parts = new ArrayList<>();
    byKey(gaps)
        .forEach(
            (day, slices) ->
                parts.addAll(write(day.intValue(), Slice.read(slices, CHANNEL), tally)));
    return new Output(parts, List.of(), tally);
  }

  private static Map<Long, List<Slice>> byKey(List<Slice> slices) {
    return slices.stream()
        .sorted(Comparator.comparingLong(Slice::order))
        .collect(Collectors.groupingBy(Slice::key, TreeMap::new, Collectors.toList()));
  }

  /** Follows an APID a batch at a time, so that a gap at every packet still takes little memory. */
  private void follow(long apid, List<Slice> slices, List<Slice> gaps) {
    SliceWriter found = new SliceWriter(CHANNEL);
    CounterBreaks breaks =
        new CounterBreaks(
            (before, after, missing) ->
                found.add(
                    utc.day(after.firstTime()),
                    after.firstTime(),
                    after.timed() ? after.firstTime() : GpsTime.NONE,
                    apid,
                    after.firstCount(),
                    before.timed() ? before.lastTime() : GpsTime.NONE,
                    missing));
    for (Slice slice : slices) {
      long[] runs = Slice.read(List.of(slice), ApidCounters.CHANNEL);
      for (int at = 0; at < runs.length; at += CounterRun.LONGS) {
        breaks.add(CounterRun.read(runs, at));
      }
      gaps.addAll(found.finish(scratch, gaps.size()));
    }
    breaks.finish();
    gaps.addAll(found.finish(scratch, gaps.size()));
  }

  private List<Part> write(int day, long[] gaps, Tally tally) {
    TableWriter table = new TableWriter(Table.fixed("l0_gaps"));
    TimeColumns time = new TimeColumns(table, utc);
    for (int row :
        IndexSort.order(
            gaps.length / LONGS,
            (a, b) -> Long.compare(gaps[a * LONGS + FILED], gaps[b * LONGS + FILED]))) {
      int at = row * LONGS;
      long missing = gaps[at + MISSING];
      time.add(gaps[at + TIME]);
      table.number("apid").add(gaps[at + APID]);
      table.number("sequence_count").add(gaps[at + COUNT]);
      table.number("previous_gps_ns").addUnless(gaps[at + PREVIOUS], GpsTime.NONE);
      table.number("missing_packets").addUnless(missing, CounterBreaks.RESTART);
      table.endRow();
      String apid = Long.toString(gaps[at + APID]);
      tally.add(missing == CounterBreaks.RESTART ? Measure.RESTARTS : Measure.GAPS, day, apid, 1);
      tally.add(Measure.MISSING_PACKETS, day, apid, Math.max(missing, 0));
    }
    return table.finish(scratch, day, 0);
  }
}
