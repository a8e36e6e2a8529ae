package pdgs.gaps;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * Which packets of other days a day's gaps depend on. The search sees these and no others, so a day
 * that is built alone, having read them, has the rows that it has among all the rest.
 */
public final class Margins {
  /** An APID's day of at most this many packets may be nothing but wild stamps. */
  public static final int LONE = 4;

  /** A margin reaches through lone days, but to this many of an APID's days at most. */
  public static final int MAX_DAYS = 3;

  /** The days that are looked through for busy ones, which keeps the cost linear. */
  private static final int MAX_PASSED = 32;

  /** No run crosses a multiple of this, so a margin is made of whole runs. */
  public static final long CELL = 600 * GpsTime.SECOND;

  /** What a flipped bit adds to a time code of days or of seconds, where that is over an hour. */
  private static final long[] FLIPS =
      LongStream.concat(
              LongStream.range(0, 16).map(bit -> GpsTime.DAY << bit),
              LongStream.range(12, 32).map(bit -> GpsTime.SECOND << bit))
          .flatMap(shift -> LongStream.of(shift, -shift))
          .toArray();

  /** Allows for the leap seconds between a stamp and the true time. */
  private static final long LEAPS = 30 * GpsTime.SECOND;

  private Margins() {}

  static long cellStart(long time) {
    return time == GpsTime.NONE ? time : time - Math.floorMod(time, CELL);
  }

  /** Where the tail of a counter's day starts: 10 to 20 minutes before its last packet. */
  public static long tailStart(long last) {
    return last == GpsTime.NONE ? last : cellStart(last) - CELL;
  }

  /** Where the head of the day that starts at this midnight ends. */
  public static long headEnd(long midnight) {
    return cellStart(midnight) + 2 * CELL;
  }

  /** Whether a day's last packet is so late that its counter may run on through midnight. */
  public static boolean reaches(long last, long midnight) {
    return last >= tailStart(midnight);
  }

  /** The first of some days, and those after it up to one that is not lone. */
  public static <D> List<D> throughLoneDays(Iterable<D> days, Predicate<D> isLone) {
    List<D> reached = new ArrayList<>();
    for (D day : days) {
      reached.add(day);
      if (!isLone.test(day) || reached.size() == MAX_DAYS) {
        break;
      }
    }
    return reached;
  }

  /** Whether a lone day's counter simply goes on from that of a day shortly before. */
  public static boolean goesOn(long rise, long daysApart) {
    return rise > 0 && rise <= LONE && daysApart <= MAX_DAYS;
  }

  /** The first few busy days among some, from which a lone day's packets may have strayed. */
  public static <D> Stream<D> nearestBusy(Collection<D> days, Predicate<D> isLone) {
    return days.stream().limit(MAX_PASSED).filter(isLone.negate()).limit(MAX_DAYS);
  }

  /** The other days on which packets stamped in this span belong, if one bit of theirs is wrong. */
  public static SortedSet<Integer> flippedDays(long first, long last, Utc utc) {
    SortedSet<Integer> days = new TreeSet<>();
    for (long flip : FLIPS) {
      for (long time : new long[] {first, last}) {
        if (Math.abs((double) time + (double) flip) < GpsTime.MAX_SECONDS * 1e9) {
          days.add(utc.day(time + flip - LEAPS));
          days.add(utc.day(time + flip + LEAPS));
        }
      }
    }
    days.remove(utc.day(first));
    return days;
  }

  /** Whether a flipped bit can move a stamp by this much. */
  static boolean isFlip(double shift, double tolerance) {
    return LongStream.of(FLIPS).anyMatch(flip -> Math.abs((double) flip - shift) <= tolerance);
  }

  /** Whether a stamp from the first span can be one flipped bit from a time in the second. */
  public static boolean isFlipped(long first, long last, long from, long to) {
    return LongStream.of(FLIPS)
        .anyMatch(
            flip ->
                (double) last + (double) flip >= (double) (from - LEAPS)
                    && (double) first + (double) flip <= (double) (to + LEAPS));
  }
}
