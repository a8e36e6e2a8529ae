package pdgs.mission.layout;

import pdgs.time.GpsTime;

/** The GPS times of the packets that a layout is for: {@code from} included, {@code until} not. */
public record Validity(long from, long until) {
  public static final Validity ALWAYS = new Validity(Long.MIN_VALUE, Long.MAX_VALUE);

  public boolean isBounded() {
    return from != Long.MIN_VALUE || until != Long.MAX_VALUE;
  }

  /** A packet with no time is in no period. */
  public boolean holds(long gpsNs) {
    return gpsNs != GpsTime.NONE && gpsNs >= from && gpsNs < until;
  }
}
