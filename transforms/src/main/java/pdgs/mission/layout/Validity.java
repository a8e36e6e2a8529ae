package pdgs.mission.layout;

import pdgs.time.GpsTime;
import pdgs.time.UsedTimes;

/**
 * The GPS times at which a layout, mounting or calibration is in force: {@code from} included,
 * {@code until} not.
 */
public record Validity(long from, long until) {
  public static final Validity ALWAYS = new Validity(Long.MIN_VALUE, Long.MAX_VALUE);

  public boolean isBounded() {
    return from != Long.MIN_VALUE || until != Long.MAX_VALUE;
  }

  /** A packet with no time is in no period. */
  public boolean holds(long gpsNs) {
    return gpsNs != GpsTime.NONE && gpsNs >= from && gpsNs < until;
  }

  public boolean meets(UsedTimes times) {
    return times.meets(from, until - 1);
  }

  /** Spells those of its ends that fall among some times. */
  public String endsAmong(UsedTimes times) {
    return (from > times.from() ? " from " + from : "")
        + (until <= times.to() ? " until " + until : "");
  }
}
