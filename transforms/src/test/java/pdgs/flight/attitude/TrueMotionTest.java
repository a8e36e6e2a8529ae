package pdgs.flight.attitude;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.Quaternion;
import pdgs.mission.AttitudeLimits;
import pdgs.time.GpsTime;

/** True behaviour that looks like a fault, with and without faults among it. */
class TrueMotionTest {
  private static final double ARCSECOND = Track.ARCSECOND;

  private static Vector3D way(Random random) {
    return Axes.of(axis -> random.nextGaussian()).normalize();
  }

  private static FusedAttitudes fuse(Trackers trackers, long[] times) {
    FusedAttitudes fused = new FusedAttitudes(times.length);
    trackers.bodyAt(times, times.length, fused);
    return fused;
  }

  private static long[] grid(double from, double until, double step) {
    return LongStream.range(0, (long) ((until - from) / step))
        .map(i -> Flight.time(from + i * step))
        .toArray();
  }

  private static double error(Flight flight, long time, Quaternion body) {
    return flight
        .body((time - Flight.START) / 1e9)
        .inverse()
        .times(body)
        .rotationVector()
        .getNorm();
  }

  private static long outliers(Trackers trackers) {
    return IntStream.range(0, trackers.samples().size())
        .filter(i -> trackers.outlier(i) != null)
        .count();
  }

  @Property(seed = "25", tries = 60)
  void soundSamplesAreKeptAndWrongOnesAreNot(@ForAll long seed) {
    Random random = new Random(seed);
    double period = 0.01 * Math.pow(1000, random.nextDouble());
    double length = Math.max(200, Math.min(7000, 8000 * period));
    int units = 1 + random.nextInt(3);
    boolean hasRates = random.nextBoolean();
    boolean blindInSlews = random.nextBoolean();
    Flight flight = new Flight();
    double acceleration = 0.2;
    for (double from = length * (0.1 + 0.2 * random.nextDouble());
        from < 0.7 * length;
        from += 80 + length / 3) {
      double rate = 5 * random.nextDouble();
      double seconds = 15 + 35 * random.nextDouble();
      flight.slews.add(
          new Flight.Slew(
              from,
              seconds,
              way(random).scalarMultiply(Math.toRadians(rate * seconds * 2 / Math.PI))));
      acceleration = Math.max(acceleration, 1.5 * Math.PI * rate / seconds);
    }
    Vector3D bend =
        way(random).scalarMultiply(units == 1 ? 0 : 180 * ARCSECOND * random.nextDouble());
    double phase = 7 * random.nextDouble();
    // A lone tracker's false lock must be larger than what the spacecraft could do in a step.
    double lock =
        Math.toRadians(
            Math.min(120, 1 + 3 * acceleration * period * period) * (1 + random.nextDouble() / 3));
    double lockFrom = length * (0.9 + 0.03 * random.nextDouble());
    double lockUntil = lockFrom + (random.nextBoolean() ? 0.04 * length : 0);
    Quaternion off = Flight.about(way(random).scalarMultiply(lock));
    double noise = 0.5 + 2 * random.nextDouble();
    for (int unit = 1; unit <= units; unit++) {
      int own = unit;
      double blindFrom = unit == 2 ? 0.7 * length * random.nextDouble() : -length;
      flight.track(
          unit,
          period,
          length,
          noise,
          hasRates,
          random,
          (second, truth) -> {
            if ((blindInSlews && flight.slews.stream().anyMatch(slew -> slew.holds(second)))
                || (second > blindFrom && second < blindFrom + 0.1 * length)) {
              return null;
            }
            Quaternion bent =
                own == 2
                    ? truth.times(Flight.about(bend.scalarMultiply(Math.sin(phase + second / 880))))
                    : truth;
            return own == 1 && second >= lockFrom && second < lockUntil ? bent.times(off) : bent;
          });
    }
    // Trackers that sample often bear each other out. Otherwise the mission must say how agile it
    // is.
    AttitudeLimits usual = AttitudeLimits.USUAL;
    boolean isTold = units == 1 || period > 1;
    Trackers trackers =
        flight.screen(
            flight.samples(),
            isTold
                ? new AttitudeLimits(
                    null, usual.maxRate(), Math.toRadians(acceleration), usual.maxBend())
                : usual);
    String story =
        "%d units, every %.2f s, rates %s, blind %s, %s, lock %.0f to %.0f"
            .formatted(units, period, hasRates, blindInSlews, flight.slews, lockFrom, lockUntil);

    AttitudeSamples samples = trackers.samples();
    int flagged = 0;
    for (int i = 0; i < samples.size(); i++) {
      if (samples.unit(i) == 1
          && samples.time(i) >= Flight.time(lockFrom)
          && samples.time(i) < Flight.time(lockUntil)) {
        assertThat(trackers.outlier(i)).as("sample %d, %s", i, story).isNotNull();
      } else {
        flagged += trackers.outlier(i) == null ? 0 : 1;
      }
    }

    assertThat(flagged).as("%s", story).isLessThan(samples.size() / 100);
    long[] times = grid(0, length, length / 3000);
    FusedAttitudes fused = fuse(trackers, times);
    int[] seen = IntStream.range(0, times.length).filter(fused.bodies::has).toArray();
    assertThat(seen.length).as("%s", story).isGreaterThan(times.length / 2);
    assertThat(
            Arrays.stream(seen)
                .filter(i -> !(error(flight, times[i], fused.bodies.get(i)) <= fused.errors[i]))
                .count())
        .as("%s", story)
        .isLessThan(seen.length / 20);
  }

  @Test
  void aLoneTrackersAgileSlewNeedsTheSetting() {
    Flight flight = new Flight();
    Flight.Slew slew = new Flight.Slew(100, 25, new Vector3D(Math.toRadians(60), 0, 0));
    flight.slews.add(slew);
    flight.track(
        1, 0.5, 300, 1, true, new Random(1), (second, truth) -> slew.holds(second) ? null : truth);
    AttitudeSamples samples = flight.samples();
    AttitudeLimits usual = AttitudeLimits.USUAL;
    assertThat(outliers(flight.screen(samples, usual))).isPositive();
    assertThat(
            outliers(
                flight.screen(
                    samples,
                    new AttitudeLimits(
                        null, usual.maxRate(), Math.toRadians(0.5), usual.maxBend()))))
        .isZero();
  }

  private static Flight bending(double seconds) {
    Flight flight = new Flight();
    Random random = new Random(2);
    flight.track(
        1,
        1,
        seconds,
        0.1,
        true,
        random,
        (second, truth) -> second % 4000 > 1000 && second % 4000 < 3400 ? null : truth);
    flight.track(
        2,
        1,
        seconds,
        0.1,
        true,
        random,
        (second, truth) ->
            truth.times(Quaternion.about(130 * ARCSECOND * Math.sin(second / 880), 0, 0)));
    return flight;
  }

  @Test
  void theBodyDoesNotStepWhenATrackerDropsOutForLong() {
    Flight flight = bending(4000);
    long[] times = grid(2, 3998, 1);
    FusedAttitudes fused = fuse(flight.screen(flight.samples(), AttitudeLimits.USUAL), times);
    double[] errors =
        IntStream.range(0, times.length)
            .mapToDouble(i -> error(flight, times[i], fused.bodies.get(i)) / ARCSECOND)
            .toArray();
    assertThat(Arrays.stream(errors).max().orElseThrow()).isGreaterThan(60);
    assertThat(IntStream.range(1, errors.length))
        .allMatch(i -> Math.abs(errors[i] - errors[i - 1]) < 6);
  }

  @Test
  void nothingBeyondTheMarginMatters() {
    Flight flight = bending(14_000);
    AttitudeSamples all = flight.samples();
    long[] times = grid(6500, 7500, 0.5);
    long[] near =
        IntStream.range(
                all.countBefore(times[0] - Trackers.MARGIN),
                all.countBefore(times[times.length - 1] + Trackers.MARGIN))
            .mapToObj(
                i ->
                    AttitudeSamples.toRow(
                        all.time(i),
                        0,
                        all.unit(i),
                        7,
                        all.quaternion(i),
                        Axes.of(axis -> all.rate(i, axis)).toArray(),
                        AttitudeSamples.newRow()))
            .flatMapToLong(Arrays::stream)
            .toArray();
    FusedAttitudes whole = fuse(flight.screen(all, AttitudeLimits.USUAL), times);
    FusedAttitudes part =
        fuse(flight.screen(new AttitudeSamples(near), AttitudeLimits.USUAL), times);
    assertThat(part.bodies.parts()).isDeepEqualTo(whole.bodies.parts());
    assertThat(part.errors).containsExactly(whole.errors);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, true",
    "1, 2, false",
    "10, 1, true",
    "10, 2, false",
    "0.1, 9, true",
    "0.1, 10, false"
  })
  void theBodySpansOneLostPacketOrASecond(double period, int lost, boolean spans) {
    Flight flight = new Flight();
    flight.track(
        1,
        period,
        60 * period,
        1,
        false,
        new Random(1),
        (second, truth) -> second >= 30 * period && second < (30 + lost) * period ? null : truth);
    AttitudeSamples samples = flight.samples();
    long[] middle = {Flight.time(30.5 * period)};
    AttitudeLimits usual = AttitudeLimits.USUAL;
    assertThat(fuse(flight.screen(samples, usual), middle).bodies.has(0)).isEqualTo(spans);
    assertThat(
            fuse(
                    flight.screen(
                        samples,
                        new AttitudeLimits(
                            40 * GpsTime.SECOND,
                            usual.maxRate(),
                            usual.maxAcceleration(),
                            usual.maxBend())),
                    middle)
                .bodies
                .has(0))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLoneTrackersSmallFalseLockAt1HzIsFound(boolean hasRates) {
    Flight flight = new Flight();
    flight.track(
        1,
        1,
        900,
        1,
        hasRates,
        new Random(1),
        (second, truth) ->
            second >= 300 && second < 500
                ? truth.times(Quaternion.about(120 * ARCSECOND, 0, 0))
                : truth);
    assertThat(outliers(flight.screen(flight.samples(), AttitudeLimits.USUAL))).isEqualTo(200);
  }

  /**
   * A slow or partial drift that hides a jump, a witness that is blind long before a slew, and
   * slews between few samples.
   */
  @ParameterizedTest
  @ValueSource(longs = {1004, -5538, -513_628, -925_865_371_268L, -209_289, 5835})
  void flightsThatAreHardToJudge(long seed) {
    soundSamplesAreKeptAndWrongOnesAreNot(seed);
  }
}
