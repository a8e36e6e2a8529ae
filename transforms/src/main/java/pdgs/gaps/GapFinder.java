package pdgs.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import pdgs.base.IndexSort;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.storage.Scratch;
import pdgs.storage.Spill;
import pdgs.storage.SpillWriter;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;
import pdgs.table.Written;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Writes {@code l0_gaps} from the counter runs of every batch. */
public record GapFinder(Utc utc, Scratch scratch) {
  /** A day's first gap depends on no packet further than this before it. */
  public static final long RHYTHM_REACH = CounterBreaks.RHYTHM_REACH;

  // A gap's row in the scratch folder starts with the time under which it is filed.
  private static final int APID = 1;
  private static final int TIME = 2;
  private static final int COUNT = 3;
  private static final int PREVIOUS = 4;
  private static final int MISSING = 5;
  private static final int LONGS = 6;

  /**
   * Follows one APID a batch at a time, so that a gap at every packet still takes little memory.
   */
  public List<Gaps> follow(List<CounterRuns> batches) {
    int apid = batches.get(0).apid();
    List<Gaps> gaps = new ArrayList<>();
    SpillWriter found = new SpillWriter("gaps");
    Runnable spill =
        () ->
            gaps.addAll(
                found.finish(
                    scratch, gaps.size(), (day, rows) -> new Gaps(day.intValue(), apid, rows)));
    CounterBreaks breaks =
        new CounterBreaks(
            (before, after, missing) ->
                found.add(
                    utc.day(after.firstTime()),
                    after.firstTime(),
                    apid,
                    after.timed() ? after.firstTime() : GpsTime.NONE,
                    after.firstCount(),
                    before.timed() ? before.lastTime() : GpsTime.NONE,
                    missing));
    for (Spill batch :
        batches.stream()
            .map(CounterRuns::rows)
            .sorted(Comparator.comparingLong(Spill::order))
            .toList()) {
      long[] runs = batch.rows();
      for (int at = 0; at < runs.length; at += CounterRun.LONGS) {
        breaks.add(CounterRun.read(runs, at));
      }
      spill.run();
    }
    breaks.finish();
    spill.run();
    return gaps;
  }

  /** Writes one day's gaps, by time and then APID. */
  public Written write(List<Gaps> ofDay) {
    int day = ofDay.get(0).day();
    long[] gaps = Spill.read(ofDay.stream().map(Gaps::rows));
    Tally tally = new Tally();
    TableWriter table = new TableWriter(Table.fixed("l0_gaps"));
    TimeColumns time = new TimeColumns(table, utc);
    for (int row :
        IndexSort.order(
            gaps.length / LONGS,
            (a, b) ->
                Arrays.compare(
                    gaps,
                    a * LONGS,
                    a * LONGS + APID + 1,
                    gaps,
                    b * LONGS,
                    b * LONGS + APID + 1))) {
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
    return new Written(table.finish(scratch, day, 0), tally);
  }
}
