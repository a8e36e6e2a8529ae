package pdgs.level1.join;

import pdgs.level0.WorkSizes;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Equal parts of each UTC day, numbered through. A leap second falls in the day's last. */
final class Windows {
  /** The usual window can be cut into this many. */
  static final int SHORTEST = 16;

  private final Utc utc;
  private final int perDay;

  // The last window asked for, since samples come nearly in order.
  private long id;
  private long start;
  private long end;

  Windows(Utc utc, int perDay) {
    this.utc = utc;
    this.perDay = perDay;
  }

  static Windows shortest(Utc utc, WorkSizes sizes) {
    return new Windows(utc, SHORTEST * sizes.windowsPerDay());
  }

  long of(long gpsNs) {
    if (gpsNs < start || gpsNs >= end) {
      long day = utc.day(gpsNs);
      id = day * perDay + Math.min(perDay - 1, (gpsNs - utc.startOf(day)) / (GpsTime.DAY / perDay));
      start = start(id);
      end = start(id + 1);
    }
    return id;
  }

  long first(long day) {
    return day * perDay;
  }

  long start(long window) {
    return utc.startOf(day(window)) + Math.floorMod(window, perDay) * (GpsTime.DAY / perDay);
  }

  int day(long window) {
    return (int) Math.floorDiv(window, perDay);
  }
}
