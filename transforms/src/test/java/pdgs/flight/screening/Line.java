package pdgs.flight.screening;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import pdgs.time.GpsTime;

/**
 * Units that report a place and a speed on a line, once a second. The truth moves at 10 a second. A
 * step may be off by 1, and a small jump by 3.
 */
final class Line implements Series {
  private static final double SPEED = 10;

  private record Sample(int unit, int second, double place, double speed) {}

  private final List<Sample> samples = new ArrayList<>();
  private final boolean selfChecking;

  private Line(boolean selfChecking) {
    this.selfChecking = selfChecking;
  }

  /** Judged as solutions are. */
  static Line ofReceivers() {
    return new Line(true);
  }

  /** Judged as attitude samples are. */
  static Line ofTrackers() {
    return new Line(false);
  }

  /** Adds a unit's true samples, from one second up to another. */
  Line sound(int unit, int from, int until) {
    return off(unit, from, until, 0);
  }

  Line off(int unit, int from, int until, double error) {
    return straying(unit, from, until, second -> error);
  }

  /** The place is off by a function of the second, while the speed says nothing of it. */
  Line straying(int unit, int from, int until, IntToDoubleFunction error) {
    return moving(unit, from, until, second -> SPEED * second + error.applyAsDouble(second), SPEED);
  }

  Line moving(int unit, int from, int until, IntToDoubleFunction place, double speed) {
    for (int second = from; second < until; second++) {
      samples.add(new Sample(unit, second, place.applyAsDouble(second), speed));
    }
    samples.sort(Comparator.comparingInt(Sample::second).thenComparingInt(Sample::unit));
    return this;
  }

  int[] samplesOf(int unit) {
    return IntStream.range(0, size()).filter(i -> unit(i) == unit).toArray();
  }

  int second(int sample) {
    return samples.get(sample).second();
  }

  @Override
  public Rules rules() {
    long second = GpsTime.SECOND;
    return new Rules(10 * second, 60 * second, 0.01, 400 * second, 600 * second, selfChecking);
  }

  @Override
  public int size() {
    return samples.size();
  }

  @Override
  public long time(int sample) {
    return second(sample) * GpsTime.SECOND;
  }

  @Override
  public int unit(int sample) {
    return samples.get(sample).unit();
  }

  private double miss(int earlier, int later) {
    Sample a = samples.get(earlier);
    Sample b = samples.get(later);
    return b.place() - a.place() - (a.speed() + b.speed()) / 2 * (b.second() - a.second());
  }

  private double speedChange(int earlier, int later) {
    return Math.abs(samples.get(later).speed() - samples.get(earlier).speed());
  }

  /** What is left of the miss if the speed changed at the best moment between the two. */
  private double jump(int earlier, int later) {
    return departure(earlier, later)
        - speedChange(earlier, later) / 2 * (second(later) - second(earlier));
  }

  @Override
  public boolean follows(int earlier, int later) {
    return departure(earlier, later) <= 1 && speedChange(earlier, later) <= 1;
  }

  @Override
  public boolean links(int earlier, int later) {
    return jump(earlier, later) <= 1;
  }

  @Override
  public boolean nearlyLinks(int earlier, int later) {
    return jump(earlier, later) <= 3;
  }

  @Override
  public Agreement compare(int earlier, int later) {
    if (links(earlier, later)) {
      return Agreement.AGREE;
    }
    return nearlyLinks(earlier, later) ? Agreement.NEAR : Agreement.APART;
  }

  @Override
  public double departure(int earlier, int later) {
    return Math.abs(miss(earlier, later));
  }

  /** The line is the last axis, so that a search that stops short of it fails. */
  @Override
  public double misfit(int earlier, int later, int axis) {
    return axis == 2 ? miss(earlier, later) : 0;
  }

  @Override
  public double allowance(int sample, int axis) {
    return 1;
  }

  @Override
  public double leeway(int earlier, int later) {
    return 0;
  }
}
