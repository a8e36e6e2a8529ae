package pdgs.level0.gaps;

import pdgs.time.GpsTime;

/**
 * The packets of another day that an APID's gaps depend on.
 *
 * @param decisive whether a change to them makes the day that needs them due
 */
public record Margin(int day, Kind kind, boolean decisive) {
  /** Which packets they are, and why they matter. */
  public enum Kind {
    /** The day's last 10 to 20 minutes, for each destination. */
    TAIL,
    /** Its first 20 minutes. */
    HEAD,
    /** All of a sparse day, whose stamps may be one flipped bit from the truth. */
    FLIPPED,
    /** All of a sparse day with few busy ones between, whose stamps may be off by any time. */
    NEAREST,
    /** All of a sparse day that is read, and of which nothing is used. */
    PASSED
  }

  /** No run of a counter crosses a multiple of this, so a margin is made of whole runs. */
  static final long GRAIN = 600 * GpsTime.SECOND;

  static long roundDown(long time) {
    return time == GpsTime.NONE ? time : time - Math.floorMod(time, GRAIN);
  }

  /** Where the tail starts, given the time of the last packet. */
  public static long tailStart(long last) {
    return last == GpsTime.NONE ? last : roundDown(last) - GRAIN;
  }

  /** Where the head of the day that starts at this midnight ends. */
  public static long headEnd(long midnight) {
    return roundDown(midnight) + 2 * GRAIN;
  }

  /** Whether a day's last packet is so late that its counter may run on through midnight. */
  public static boolean reaches(long last, long midnight) {
    return last >= tailStart(midnight);
  }
}
