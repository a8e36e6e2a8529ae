package pdgs.flight.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.time.GpsTime;

/** A time through which two units' arcs compare in one way, up to but not including its end. */
final class Overlap {

  /** Nothing sudden happens within an arc, so two are compared only this often. */
  private static final long EVERY = GpsTime.SECOND;

  final Arc one;
  final Arc other;
  final Series.Agreement agreement;
  final long from;
  long until;

  /** The first and the last samples that were compared. */
  final Series.Pair opening;

  Series.Pair closing;

  private Overlap(Arc one, Arc other, Series.Agreement agreement, long from, Series.Pair opening) {
    this.opening = opening;
    closing = opening;
    this.one = one;
    this.other = other;
    this.agreement = agreement;
    this.from = from;
  }

  /** Holds samples against every other unit's latest. */
  static List<Overlap> among(Series series, @Nullable Arc[] arcOf, int[] units) {
    List<Overlap> overlaps = new ArrayList<>();
    int[] latest = new int[units.length];
    Arrays.fill(latest, -1);
    @Nullable Overlap[] open = new Overlap[units.length * units.length];

    for (int sample = 0; sample < arcOf.length; sample++) {
      Arc arc = arcOf[sample];
      if (arc == null) {
        continue;
      }
      int own = Arrays.binarySearch(units, arc.unit);
      for (int unit = 0; unit < units.length; unit++) {
        int earlier = latest[unit];
        Arc beside = earlier > latest[own] ? arcOf[earlier] : null;
        // Units that only take turns are not side by side.
        if (beside != null && beside.lastTime() >= series.time(sample)) {
          int pair = Math.min(own, unit) * units.length + Math.max(own, unit);
          Overlap last = open[pair];
          long time = series.time(sample);
          last = last != null && last.has(arc) && last.has(beside) ? last : null;
          if (last == null || time / EVERY != (last.until - 1) / EVERY) {
            Series.Agreement agreement = series.compare(earlier, sample);
            Series.Pair compared = new Series.Pair(earlier, sample);
            if (last == null || last.agreement != agreement) {
              last = new Overlap(arc, beside, agreement, series.time(earlier), compared);
              open[pair] = last;
              overlaps.add(last);
            }
            last.closing = compared;
          }
          last.until = time + 1;
        }
      }
      latest[own] = sample;
    }
    overlaps.removeIf(overlap -> overlap.agreement == Series.Agreement.UNKNOWN);
    return overlaps;
  }

  boolean has(Arc arc) {
    return arc == one || arc == other;
  }

  Arc beside(Arc arc) {
    return arc == one ? other : one;
  }

  boolean agrees() {
    return agreement == Series.Agreement.AGREE;
  }

  /** Whether one of the two is wrong, or its mounting is. */
  boolean contradicts() {
    return !agrees() && agreement != Series.Agreement.BENT;
  }

  /** How much of it lies between two times. */
  long lengthWithin(long start, long end) {
    return Math.max(0, Math.min(until, end) - Math.max(from, start));
  }
}
