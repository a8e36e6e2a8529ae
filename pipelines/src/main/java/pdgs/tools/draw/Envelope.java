package pdgs.tools.draw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.tools.draw.Curve.Point;

/** A series of any length as a line that keeps each pixel's extremes, and breaks at gaps. */
final class Envelope {
  /** The values that fall on one column of pixels. */
  record Bin(long index, long samples, Point first, Point least, Point greatest, Point last) {}

  /** A step this many times the usual one lacks at least one sample. */
  private static final double GAP = 1.75;

  private static final int NEIGHBOURS = 8;

  /** A curve of so few bins shows its points too. */
  private static final int FEW = 60;

  private Envelope() {}

  /**
   * The bins are in order.
   *
   * @param nulls the indices of those that have rows, but no value
   */
  static Curve of(String label, List<Bin> bins, NavigableSet<Long> nulls) {
    List<Point> line = new ArrayList<>();
    List<Point> dots = new ArrayList<>();
    for (int from = 0, until = 1; from < bins.size(); until++) {
      if (until < bins.size() && !breaksBefore(until, bins, nulls)) {
        continue;
      }
      List<Point> run = new ArrayList<>();
      for (int i = from; i < until; i++) {
        Bin bin = bins.get(i);
        // Between neighbouring pixels the extremes alone draw the same line.
        Point first = i > from && bins.get(i - 1).index == bin.index - 1 ? bin.least : bin.first;
        Point last = i + 1 < until && bins.get(i + 1).index == bin.index + 1 ? bin.least : bin.last;
        Stream.of(first, bin.least, bin.greatest, last)
            .sorted(Comparator.comparingDouble(Point::x))
            .distinct()
            .forEach(run::add);
      }
      line.addAll(run);
      line.add(new Point(run.get(run.size() - 1).x(), Double.NaN));
      if (bins.size() <= FEW || bins.get(until - 1).index - bins.get(from).index <= 1) {
        dots.addAll(run);
      }
      from = until;
    }
    return new Curve(label, line, dots);
  }

  /** The usual step is the upper quartile of those nearby, as rates change and units interleave. */
  private static boolean breaksBefore(int bin, List<Bin> bins, NavigableSet<Long> nulls) {
    long previous = bins.get(bin - 1).index;
    if (bins.get(bin).index - previous == 1) {
      return false;
    }
    double[] steps =
        IntStream.rangeClosed(
                Math.max(1, bin - NEIGHBOURS), Math.min(bins.size() - 1, bin + NEIGHBOURS))
            .filter(i -> i != bin)
            .mapToDouble(i -> step(i, bins))
            .sorted()
            .toArray();
    Bin before = bins.get(bin - 1);
    // Short passes a day apart have no nearby steps to compare but their own.
    boolean endsABurst = before.first.x() < before.last.x() && before.samples > NEIGHBOURS;
    return endsABurst
        || !nulls.subSet(previous, bins.get(bin).index).isEmpty()
        || (steps.length > 0 && step(bin, bins) > GAP * steps[(steps.length - 1) * 3 / 4]);
  }

  private static double step(int bin, List<Bin> bins) {
    return bins.get(bin).first.x() - bins.get(bin - 1).last.x();
  }
}
