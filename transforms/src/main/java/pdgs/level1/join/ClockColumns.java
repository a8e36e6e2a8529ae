package pdgs.level1.join;

import pdgs.flight.clock.ClockOffset;
import pdgs.flight.clock.ComputerClock;
import pdgs.flight.clock.TimeStatus;
import pdgs.table.DoubleColumn;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;
import pdgs.time.GpsTime;

/** The columns {@code time_status} and {@code clock_offset}, and the true times of some stamps. */
final class ClockColumns {
  /** Those of the rows last added. A time that is not known stays as it was stamped. */
  final long[] trueTimes = new long[Rows.MAX];

  /** In seconds; NaN where the time is not known. */
  final double[] errors = new double[Rows.MAX];

  private final ComputerClock clock;
  private final TextColumn status;
  private final DoubleColumn offset;
  private final TimeStatus[] statuses = new TimeStatus[Rows.MAX];
  private final double[] offsets = new double[Rows.MAX];

  ClockColumns(TableWriter table, ComputerClock clock) {
    this.clock = clock;
    status = table.text("time_status");
    offset = table.real("clock_offset");
  }

  /** {@code adrift} says which stamps are of a unit that is out of step with the computer. */
  void add(long[] stamps, boolean[] adrift, int count) {
    for (int i = 0; i < count; i++) {
      ClockOffset found =
          adrift[i] || stamps[i] == GpsTime.NONE ? ClockOffset.FREE : clock.at(stamps[i]);
      statuses[i] = found.status();
      trueTimes[i] = stamps[i] - found.nanos();
      errors[i] = found.error();
      offsets[i] = found.status() == TimeStatus.FREE ? Double.NaN : found.nanos() / 1e9;
    }
    for (int from = 0, to = 0; from < count; from = to) {
      while (to < count && statuses[to] == statuses[from]) {
        to++;
      }
      status.add(statuses[from].label(), to - from);
    }
    offset.addAllUnlessNaN(offsets, count);
  }
}
