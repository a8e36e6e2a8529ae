package pdgs.table;

import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** The pair {@code time, gps_ns} that starts most tables. */
public final class TimeColumns {
  private final NumberColumn time;
  private final NumberColumn gpsNs;
  private final Utc utc;
  private long[] micros = new long[0];

  public TimeColumns(TableWriter table, Utc utc) {
    this.time = table.number("time");
    this.gpsNs = table.number("gps_ns");
    this.utc = utc;
  }

  /** Adds an instant, or two nulls for {@link GpsTime#NONE}. */
  public void add(long instant) {
    if (instant == GpsTime.NONE) {
      time.addNull();
      gpsNs.addNull();
    } else {
      time.add(utc.micros(instant));
      gpsNs.add(instant);
    }
  }

  /** Adds the first {@code count} instants. */
  public void addAll(long[] instants, int count) {
    if (micros.length < count) {
      micros = new long[instants.length];
    }
    for (int i = 0; i < count; i++) {
      micros[i] = instants[i] == GpsTime.NONE ? GpsTime.NONE : utc.micros(instants[i]);
    }
    time.addAllUnless(micros, count, GpsTime.NONE);
    gpsNs.addAllUnless(instants, count, GpsTime.NONE);
  }
}
