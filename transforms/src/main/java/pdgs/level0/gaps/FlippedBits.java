package pdgs.level0.gaps;

import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Where one flipped bit can move a stamp. */
final class FlippedBits {
  /** What it adds to a time code of days or of seconds, where that is over an hour. */
  private static final long[] SHIFTS =
      LongStream.concat(
              LongStream.range(0, 16).map(bit -> GpsTime.DAY << bit),
              LongStream.range(12, 32).map(bit -> GpsTime.SECOND << bit))
          .flatMap(shift -> LongStream.of(shift, -shift))
          .toArray();

  /** Allows for the leap seconds between a stamp and the true time. */
  private static final long LEAPS = 30 * GpsTime.SECOND;

  private FlippedBits() {}

  /** The other days on which packets stamped in this span belong, if one bit of theirs is wrong. */
  static SortedSet<Integer> days(long first, long last, Utc utc) {
    SortedSet<Integer> days = new TreeSet<>();
    for (long shift : SHIFTS) {
      for (long time : new long[] {first, last}) {
        if (Math.abs((double) time + (double) shift) < GpsTime.MAX_SECONDS * 1e9) {
          days.add(utc.day(time + shift - LEAPS));
          days.add(utc.day(time + shift + LEAPS));
        }
      }
    }
    days.remove(utc.day(first));
    return days;
  }

  static boolean canShiftBy(double shift, double tolerance) {
    return LongStream.of(SHIFTS).anyMatch(each -> Math.abs((double) each - shift) <= tolerance);
  }

  /** Whether a stamp from the first span can be one flipped bit from a time in the second. */
  static boolean canJoin(long first, long last, long from, long to) {
    return LongStream.of(SHIFTS)
        .anyMatch(
            shift ->
                (double) last + (double) shift >= (double) (from - LEAPS)
                    && (double) first + (double) shift <= (double) (to + LEAPS));
  }
}
