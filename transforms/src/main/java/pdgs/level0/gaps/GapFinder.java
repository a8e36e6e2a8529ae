package pdgs.level0.gaps;

import java.util.ArrayList;
import java.util.List;
import pdgs.base.Tally;
import pdgs.mission.PacketKind;
import pdgs.storage.Scratch;
import pdgs.table.Part;
import pdgs.table.PartWriter;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;
import pdgs.table.Written;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Writes a day of {@code l0_gaps}, from its counter runs and their margins. */
public record GapFinder(Utc utc, Scratch scratch) {
  public Written write(List<CounterRuns> ofDay) {
    int day = ofDay.get(0).day();
    Tally tally = new Tally();
    List<Part> parts = new ArrayList<>();
    new DaySearch(ofDay, tally)
        .run(gaps -> parts.addAll(PartWriter.alone(table(gaps), scratch, day, parts.size())));
    return new Written(parts, tally);
  }

  private TableWriter table(List<Gap> gaps) {
    TableWriter table = new TableWriter(Table.fixed("l0_gaps"));
    TimeColumns time = new TimeColumns(table, utc);
    for (Gap gap : gaps) {
      CounterRun before = gap.before();
      CounterRun after = gap.after();
      time.add(after.timed() ? after.firstTime() : GpsTime.NONE);
      table.number("apid").add(after.apid());
      table.number("sequence_count").add(after.firstCount());
      table
          .number("previous_gps_ns")
          .addUnless(before.timed() ? before.lastTime() : GpsTime.NONE, GpsTime.NONE);
      table.number("missing_packets").addUnless(gap.missing(), 0);
      table.text("kind").add(gap.kind().label());
      table.number("destination").addUnless(after.destination(), PacketKind.ABSENT);
      table.endRow();
    }
    return table;
  }
}
