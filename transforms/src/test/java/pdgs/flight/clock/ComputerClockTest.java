package pdgs.flight.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import pdgs.time.GpsTime;

/** A receiver sends a packet each second, and the computer a report every 24. */
class ComputerClockTest {
  private static final long START = 1_424_822_400 * GpsTime.SECOND;
  private static final double DELAY = 0.62;

  /**
   * A clock that is out of step from one second up to another, by a function of the seconds since.
   */
  private record Spell(int from, int until, DoubleUnaryOperator error) {
    double offset(double second) {
      return second >= from && second < until ? error.applyAsDouble(second - from) : 0;
    }

    long stamp(double second) {
      return START + Math.round(1e9 * (second + offset(second)));
    }

    ClockReports reports(int length) {
      return new ClockReports(
          IntStream.iterate(3, second -> second < length, second -> second + 24)
              .mapToObj(
                  second -> ClockReports.toRow(stamp(second), second < from || second >= until))
              .flatMapToLong(Arrays::stream)
              .toArray());
    }

    List<ClockReading> readings(int length, IntToDoubleFunction delay) {
      return IntStream.range(0, length)
          .mapToObj(
              second ->
                  new ClockReading(
                      1,
                      START + second * GpsTime.SECOND,
                      stamp(second + delay.applyAsDouble(second)),
                      true))
          .toList();
    }

    ComputerClock clock(int length) {
      return new ComputerClock(reports(length), readings(length, second -> DELAY), List.of());
    }
  }

  @Property(seed = "25", tries = 100)
  void theOffsetIsFoundWithinItsBound(@ForAll long seed) {
    Random random = new Random(seed);
    double step = (random.nextBoolean() ? 1 : -1) * 0.001 * Math.pow(20_000, random.nextDouble());
    double drift = 1e-4 * random.nextGaussian();
    double second = random.nextBoolean() ? 0 : 0.2 * random.nextGaussian();
    Spell spell =
        new Spell(
            100 + random.nextInt(200),
            1000 + random.nextInt(1000),
            since -> step + drift * since + (since > 400 ? second : 0));
    double jitter = 0.003 * random.nextDouble();
    double late = 0.03 * random.nextDouble();
    ComputerClock clock =
        new ComputerClock(
            spell.reports(1500),
            spell.readings(
                1500,
                any ->
                    DELAY
                        + jitter * random.nextGaussian()
                        + (random.nextDouble() < late ? 0.25 : 0)),
            List.of());
    int correlated = 0;
    int beyond = 0;
    for (double time = 0.3; time < 1450; time++) {
      ClockOffset found = clock.at(spell.stamp(time));
      double error = Math.abs(found.nanos() / 1e9 - spell.offset(time));
      if (found.status() == TimeStatus.CORRELATED) {
        correlated += error < 0.004 && time >= spell.from && time < spell.until ? 1 : 0;
        beyond += error > found.error() ? 1 : 0;
        assertThat(error)
            .as("second %s, step %s at %d", time, step, spell.from)
            .isLessThan(Math.max(0.02, found.error()));
      } else if (found.status() == TimeStatus.SYNCHRONISED) {
        assertThat(error).as("second %s", time).isZero();
      }
    }
    int length = Math.min(1450, spell.until) - spell.from;
    assertThat(correlated).isGreaterThan(length * 9 / 10);
    assertThat(beyond).isLessThan(length / 20);
  }

  @Test
  void aDelayThatChangesWhileTheClockIsInStepIsNoOffset() {
    Spell spell = new Spell(2000, 2400, since -> 0.3);
    ComputerClock clock =
        new ComputerClock(
            spell.reports(2400),
            spell.readings(2400, second -> second < 900 ? 0.2 : DELAY),
            List.of());
    assertThat(clock.at(spell.stamp(900.5))).isEqualTo(ClockOffset.SYNCHRONISED);
    assertThat(clock.at(spell.stamp(2200)).nanos()).isCloseTo(300_000_000, within(1000L));
  }

  @Test
  void aDelayThatDiffersOnTheTwoSidesIsInTheBound() {
    Spell spell = new Spell(400, 800, since -> 0.3);
    ClockOffset found =
        new ComputerClock(
                spell.reports(1200),
                spell.readings(1200, second -> second < 600 ? 0.5 : DELAY),
                List.of())
            .at(spell.stamp(500));
    assertThat(found.error()).isBetween(Math.abs(found.nanos() / 1e9 - 0.3), 0.07);
  }

  @Test
  void withNoTimeInStepWithinReachOnlyAGivenDelayHelps() {
    Spell spell = new Spell(100, 9000, since -> 0.3);
    assertThat(spell.clock(5000).at(spell.stamp(3900)).status()).isEqualTo(TimeStatus.CORRELATED);
    assertThat(spell.clock(5000).at(spell.stamp(4100))).isEqualTo(ClockOffset.FREE);
    ClockOffset found =
        new ComputerClock(
                spell.reports(5000), spell.readings(5000, second -> DELAY), List.of(0.619, 0.621))
            .at(spell.stamp(4100));
    assertThat(found.nanos()).isCloseTo(300_000_000, within(1000L));
    assertThat(found.error()).isBetween(0.001, 0.0011);
  }

  @Test
  void stampsThatAStepBackRepeatsHaveNoOffset() {
    Spell spell = new Spell(300, 9000, since -> -60);
    ComputerClock clock = spell.clock(600);
    assertThat(IntStream.range(240, 360))
        .allMatch(second -> clock.at(spell.stamp(second + 0.5)).status() == TimeStatus.FREE);
    assertThat(clock.at(spell.stamp(370)).nanos()).isCloseTo(-60 * GpsTime.SECOND, within(1000L));
  }

  @Test
  void solutionsThatAreOutliersGiveNoOffset() {
    Spell spell = new Spell(100, 9000, since -> 0.3);
    List<ClockReading> readings =
        new ArrayList<>(
            spell.readings(600, second -> second >= 300 && second < 340 ? DELAY + 1 : DELAY));
    readings
        .subList(300, 340)
        .replaceAll(each -> new ClockReading(1, each.time(), each.stamp(), false));
    assertThat(
            new ComputerClock(spell.reports(600), readings, List.of()).at(spell.stamp(320)).nanos())
        .isCloseTo(300_000_000, within(1000L));
  }

  @Test
  void aBurstOfLatePacketsIsNoStep() {
    Spell spell = new Spell(100, 9000, since -> 0.3);
    ComputerClock clock =
        new ComputerClock(
            spell.reports(600),
            spell.readings(600, second -> second >= 300 && second < 340 ? DELAY + 0.2 : DELAY),
            List.of());
    assertThat(clock.at(spell.stamp(320))).isEqualTo(ClockOffset.FREE);
    assertThat(clock.at(spell.stamp(345)).nanos()).isCloseTo(300_000_000, within(1000L));
    Spell brief = new Spell(300, 400, since -> 0.2);
    assertThat(brief.clock(600).at(brief.stamp(350)).nanos()).isCloseTo(200_000_000, within(1000L));
  }

  @Test
  void stepsSmallerThanTheJitterAreInTheBound() {
    Random random = new Random(1);
    Spell spell = new Spell(300, 9000, since -> 0.01 * Math.floor(since / 100));
    ComputerClock clock =
        new ComputerClock(
            spell.reports(2400),
            spell.readings(2400, second -> DELAY + 0.02 * random.nextDouble()),
            List.of());
    assertThat(
            IntStream.range(300, 2300)
                .filter(
                    second ->
                        !(Math.abs(
                                clock.at(spell.stamp(second)).nanos() / 1e9 - spell.offset(second))
                            <= clock.at(spell.stamp(second)).error()))
                .count())
        .isLessThan(100);
  }
}
