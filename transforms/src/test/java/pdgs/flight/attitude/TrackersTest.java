package pdgs.flight.attitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.flight.clock.ComputerClock;
import pdgs.flight.geometry.Quaternion;
import pdgs.mission.AttitudeLimits;
import pdgs.mission.StarTracker;
import pdgs.time.GpsTime;

/** Trackers' faults, alone and mixed at random, on a motion that is known. */
class TrackersTest {
  private static final long START = 1_424_822_400 * GpsTime.SECOND;
  private static final long STEP = GpsTime.SECOND / 10;
  private static final double ARCSECOND = Track.ARCSECOND;
  private static final List<Quaternion> TO_BODY =
      List.of(
          Quaternion.about(2, 0.5, 0), Quaternion.about(2, -0.5, 0.3), Quaternion.about(-1, 1, 0));

  private enum Motion implements DoubleUnaryOperator {
    NADIR,
    INERTIAL,
    /** Thirty degrees in a minute, from second 50 on. */
    SLEW;

    /** The body's turn about its y axis in degrees, by the seconds from the start. */
    @Override
    public double applyAsDouble(double seconds) {
      return switch (this) {
        case NADIR -> -0.065 * seconds;
        case INERTIAL -> 0;
        case SLEW -> 15 * (1 - Math.cos(Math.PI * Math.max(0, Math.min(1, (seconds - 50) / 60))));
      };
    }
  }

  private enum Fault {
    FALSE_LOCK,
    FROZEN,
    FROZEN_WITH_NO_RATE,
    GARBAGE,
    BLIND
  }

  /** One tracker's samples, null where it is blind. */
  private static final class Tracker {
    final int unit;
    final Quaternion[] seen;
    final Vector3D[] rates;

    Tracker(int unit, int count) {
      this.unit = unit;
      seen = new Quaternion[count];
      rates = new Vector3D[count];
    }

    static Tracker of(
        int unit, DoubleUnaryOperator motion, int count, double noise, boolean hasRates) {
      Random random = new Random(unit);
      Tracker tracker = new Tracker(unit, count);
      Quaternion toBody = TO_BODY.get(unit - 1);
      for (int i = 0; i < count; i++) {
        double seconds = (tracker.time(i) - START) / 1e9;
        double sigma = noise * ARCSECOND;
        tracker.seen[i] =
            body(motion, tracker.time(i))
                .times(toBody)
                .times(
                    Quaternion.about(
                        sigma * random.nextGaussian(),
                        sigma * random.nextGaussian(),
                        8 * sigma * random.nextGaussian()));
        double rate =
            (motion.applyAsDouble(seconds + 0.005) - motion.applyAsDouble(seconds - 0.005)) * 100
                + 0.002 * noise * random.nextGaussian();
        tracker.rates[i] =
            hasRates ? toBody.inverse().turn(new Vector3D(0, rate, 0)) : Vector3D.NaN;
      }
      return tracker;
    }

    long time(int i) {
      return START + i * STEP + unit * 13_000_000L;
    }

    Tracker with(Fault fault, int from, int until, Random random) {
      Quaternion held = seen[Math.max(0, from - 1)];
      Quaternion off = turn(random, 0.05 * Math.pow(1000, random.nextDouble()));
      for (int i = from; i < until; i++) {
        seen[i] =
            switch (fault) {
              case FALSE_LOCK -> seen[i].times(off);
              case FROZEN, FROZEN_WITH_NO_RATE -> held;
              case GARBAGE -> turn(random, 90);
              case BLIND -> null;
            };
        rates[i] = fault == Fault.FROZEN_WITH_NO_RATE ? rates[i].scalarMultiply(0) : rates[i];
      }
      return this;
    }

    Tracker with(Fault fault, int from, int until) {
      return with(fault, from, until, new Random(7));
    }
  }

  private static Quaternion turn(Random random, double degrees) {
    Vector3D axis =
        new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
            .normalize()
            .scalarMultiply(Math.toRadians(degrees));
    return Quaternion.about(axis.getX(), axis.getY(), axis.getZ());
  }

  private static Quaternion body(DoubleUnaryOperator motion, long time) {
    return Quaternion.about(0.3, 0.2, 1)
        .times(Quaternion.about(0, Math.toRadians(motion.applyAsDouble((time - START) / 1e9)), 0));
  }

  private static Trackers screen(Tracker... trackers) {
    LongStream.Builder rows = LongStream.builder();
    Map<Integer, List<StarTracker>> mountings = new TreeMap<>();
    for (Tracker tracker : trackers) {
      Quaternion q = TO_BODY.get(tracker.unit - 1);
      mountings.put(tracker.unit, Flight.mounted(q));
      for (int i = 0; i < tracker.seen.length; i++) {
        if (tracker.seen[i] != null) {
          Arrays.stream(
                  AttitudeSamples.toRow(
                      tracker.time(i),
                      0,
                      tracker.unit,
                      7,
                      tracker.seen[i].canonical(),
                      tracker.rates[i].toArray(),
                      AttitudeSamples.newRow()))
              .forEach(rows);
        }
      }
    }
    return new Trackers(
        new AttitudeSamples(rows.build().toArray()),
        mountings,
        AttitudeLimits.USUAL,
        ComputerClock.IN_STEP,
        time -> Vector3D.NaN);
  }

  private static Map<String, Long> reasons(Tracker... trackers) {
    Trackers screened = screen(trackers);
    return IntStream.range(0, screened.samples().size())
        .filter(i -> screened.outlier(i) != null)
        .mapToObj(i -> screened.samples().unit(i) + " " + screened.outlier(i).label())
        .collect(Collectors.groupingBy(reason -> reason, Collectors.counting()));
  }

  private static Tracker nadir(int unit, int count) {
    return Tracker.of(unit, Motion.NADIR, count, 1, true);
  }

  /** Turns a tracker's samples, from one on, by more and more degrees. */
  private static Tracker turned(Tracker tracker, int from, int until, IntToDoubleFunction degrees) {
    for (int i = from; i < until; i++) {
      tracker.seen[i] =
          tracker.seen[i].times(
              Quaternion.about(Math.toRadians(degrees.applyAsDouble(i - from)), 0, 0));
    }
    return tracker;
  }

  @Property(seed = "1", tries = 100)
  void noWrongAttitudeGoesUnflagged(@ForAll long seed) {
    Random random = new Random(seed);
    DoubleUnaryOperator motion = Motion.values()[random.nextInt(3)];
    boolean hasRates = random.nextBoolean();
    Tracker[] trackers = new Tracker[1 + random.nextInt(3)];
    BitSet sound = new BitSet();
    StringBuilder story = new StringBuilder(hasRates ? "with rates" : "with no rates");
    for (int unit = 0; unit < trackers.length; unit++) {
      trackers[unit] = Tracker.of(unit + 1, motion, 3000, 1, hasRates);
      BitSet own = new BitSet();
      own.set(1, 3000);
      for (int from = 300 + random.nextInt(500); from < 2400; from += 300 + random.nextInt(600)) {
        int length = 1 + random.nextInt(random.nextBoolean() ? 8 : 300);
        Fault fault = Fault.values()[random.nextInt(Fault.values().length)];
        trackers[unit].with(fault, from, from + length, random);
        story
            .append(" ")
            .append(unit + 1)
            .append(" ")
            .append(fault)
            .append(" ")
            .append(from)
            .append("+")
            .append(length);
        own.clear(from, from + length + 1);
        from += length;
      }
      sound.or(own);
    }

    FusedAttitudes fused = new FusedAttitudes(3000);
    screen(trackers)
        .bodyAt(LongStream.range(0, 3000).map(i -> START + i * STEP).toArray(), 3000, fused);
    int kept = 0;
    for (int i = 0; i < 3000; i++) {
      if (fused.bodies.has(i)) {
        double error =
            body(motion, START + i * STEP)
                .inverse()
                .times(fused.bodies.get(i))
                .rotationVector()
                .getNorm();
        assertThat(error / ARCSECOND).as("sample %d, %s", i, story).isLessThan(150);
        kept += sound.get(i) ? 1 : 0;
      }
    }
    assertThat(kept).as("%s", story).isGreaterThan(sound.cardinality() * 98 / 100);
  }

  @ParameterizedTest
  @CsvSource({"0, true", "0, false", "1, true", "1, false", "20, true", "20, false"})
  void inertialPointingAndSlewsAreKept(double noise, boolean hasRates) {
    DoubleUnaryOperator abrupt = seconds -> Math.max(0, Math.min(20, seconds - 50));

    for (DoubleUnaryOperator motion : List.of(Motion.INERTIAL, Motion.SLEW, abrupt)) {
      assertThat(reasons(Tracker.of(1, motion, 2000, noise, hasRates))).isEmpty();
    }
  }

  @Test
  void aTrackerThatHasJumpedStaysOut() {
    assertThat(reasons(nadir(1, 1200).with(Fault.FALSE_LOCK, 600, 1200)))
        .isEqualTo(Map.of("1 jump", 600L));
    assertThat(
            reasons(
                nadir(1, 18_000).with(Fault.FALSE_LOCK, 50, 18_000),
                nadir(2, 18_000).with(Fault.BLIND, 600, 18_000)))
        .isEqualTo(Map.of("1 jump", 17_950L));
  }

  @Test
  void aFalseLockAfterBlindnessYieldsToTheOtherTracker() {
    Tracker first = nadir(1, 3000).with(Fault.FALSE_LOCK, 2000, 3000).with(Fault.BLIND, 500, 2000);

    assertThat(reasons(first, nadir(2, 3000))).isEqualTo(Map.of("1 jump", 1000L));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFrozenTrackerIsRefusedHoweverLong(boolean hasRates) {
    assertThat(
            reasons(Tracker.of(1, Motion.NADIR, 9000, 1, hasRates).with(Fault.FROZEN, 100, 9000)))
        .isEqualTo(Map.of("1 frozen", 8900L));
  }

  @Test
  void aDriftAgainstTheRatesIsRefused() {
    Map<String, Long> reasons = reasons(turned(nadir(1, 1500), 500, 800, i -> 0.003 * i));

    assertThat(reasons).containsOnlyKeys("1 drift");
    assertThat(reasons.get("1 drift")).isBetween(300L, 330L);
  }

  @Test
  void aTrackerThatSticksWithNoiseAndJumpsBackLosesOnlyThatStretch() {
    Tracker tracker = nadir(1, 9000);
    Random random = new Random(1);
    for (int i = 3000; i < 4200; i++) {
      tracker.seen[i] = tracker.seen[2999].times(turn(random, 1.0 / 3600));
      tracker.rates[i] = Vector3D.ZERO;
    }

    Trackers screened = screen(tracker);

    assertThat(IntStream.range(3000, 4200)).allMatch(i -> screened.outlier(i) != null);
    assertThat(reasons(tracker).get("1 drift")).isBetween(1200L, 1330L);
    assertThat(reasons(tracker)).containsOnlyKeys("1 drift");
  }

  @Test
  void aFalseLockThatOnlyPartlyKeepsToTheRatesStaysOut() {
    noWrongAttitudeGoesUnflagged(16_684);
  }

  @Test
  void biasedRatesDoNotExplainAFalseLockAway() {
    Tracker tracker = turned(nadir(1, 6000), 4000, 6000, i -> 0.3);
    Arrays.setAll(tracker.rates, i -> tracker.rates[i].add(new Vector3D(0.003, 0, 0)));

    assertThat(reasons(tracker)).isEqualTo(Map.of("1 jump", 2000L));
  }

  @Test
  void twoTrackersOutvoteAThirdThatCreepsAway() {
    Tracker creeping = turned(nadir(1, 6000), 1000, 6000, i -> 0.00003 * i);

    Map<String, Long> reasons = reasons(creeping, nadir(2, 6000), nadir(3, 6000));

    // Noise and a bend explain 296 arcseconds, which it reaches after 2,740 samples.
    assertThat(reasons).containsOnlyKeys("1 jump");
    assertThat(reasons.get("1 jump")).isBetween(2100L, 2500L);
  }

  @Test
  void ratesThatNeverFitCondemnNothing() {
    Tracker tracker = nadir(1, 1000);
    Arrays.fill(tracker.rates, Vector3D.ZERO);

    assertThat(reasons(tracker)).isEmpty();
  }

  @Test
  void aSteadyDisagreementIsDecidedOnlyByAThirdTracker() {
    assertThat(reasons(turned(nadir(1, 500), 0, 500, i -> 1), nadir(2, 500)))
        .isEqualTo(Map.of("1 conflict", 500L, "2 conflict", 500L));
    assertThat(reasons(turned(nadir(1, 500), 0, 500, i -> 1), nadir(2, 500), nadir(3, 500)))
        .isEqualTo(Map.of("1 jump", 500L));
  }

  @Test
  void aSlightlyWrongMountingIsFusedAndShown() {
    Trackers trackers = screen(turned(nadir(1, 500), 0, 500, i -> 0.1), nadir(2, 500));
    FusedAttitudes fused = new FusedAttitudes(1);
    trackers.bodyAt(new long[] {START + 100 * STEP}, 1, fused);
    assertThat(fused.trackers[0]).isEqualTo(2);
    assertThat(fused.errors[0] / ARCSECOND).isBetween(180.0, 200.0);
    assertThat(trackers.disagreements(START, START + 500 * STEP))
        .singleElement()
        .satisfies(
            minute -> assertThat(minute.turn().getNorm() / ARCSECOND).isCloseTo(360, within(4.0)));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 2000})
  void aFalseLockNoLargerThanABendIsFoundByItsStep(int from) {
    Tracker first =
        turned(nadir(1, 9000), from + 300, 9000, i -> 0.05).with(Fault.BLIND, from, from + 300);
    assertThat(reasons(first, nadir(2, 9000))).isEqualTo(Map.of("1 jump", 8700L - from));
  }
}
