package pdgs.flight.orbit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.flight.dynamics.Forces;
import pdgs.flight.dynamics.GravityField;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.State;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Receivers' faults, alone and mixed at random, on an orbit that is known. */
class OrbitScreenTest {
  private static final long START = 1_424_822_400 * GpsTime.SECOND;
  private static final Forces FORCES =
      new Forces(GravityField.ZONAL, EarthOrientation.NONE, Utc.BUILT_IN);
  private static final int MAX_GAP = 600;

  private enum Fault {
    FROZEN,
    FROZEN_POSITION,
    FROZEN_VELOCITY,
    ZEROS,
    SLIP,
    OFFSET,
    WRONG_VELOCITY,
    DRIFT,
    NOISE,
    SILENT
  }

  private static List<Solution> orbit(int seconds) {
    State first = new State(new Vector3D(6_778_000, 0, 0), new Vector3D(0, -1435, 7610));
    List<State> states =
        Stream.iterate(first, state -> Gravity.step(state, 1)).limit(seconds).toList();
    return IntStream.range(0, seconds)
        .mapToObj(i -> new Solution(START + i * GpsTime.SECOND, 1, states.get(i), false))
        .toList();
  }

  /** One receiver's states by second, null where it is silent. */
  private static State[] sound(List<Solution> truth, Random random, double noise) {
    return truth.stream()
        .map(
            each ->
                Orbits.moved(
                        each, Orbits.gaussian(random, noise), Orbits.gaussian(random, noise / 100))
                    .state())
        .toArray(State[]::new);
  }

  private static void spoil(State[] states, Fault fault, int from, int until, Random random) {
    State[] before = states.clone();
    State held = before[Math.max(0, from - 1)];
    Vector3D way =
        Orbits.gaussian(random, 1)
            .normalize()
            .scalarMultiply(Math.pow(10, 2 * random.nextDouble()));
    double slip = random.nextBoolean() ? 1 : -1;
    for (int i = from; i < until; i++) {
      Vector3D position = before[i].position();
      Vector3D velocity = before[i].velocity();
      states[i] =
          switch (fault) {
            case FROZEN -> held;
            case FROZEN_POSITION -> new State(held.position(), velocity);
            case FROZEN_VELOCITY -> new State(position, held.velocity());
            case ZEROS -> new State(Vector3D.ZERO, Vector3D.ZERO);
            case SLIP -> Gravity.step(before[i], slip);
            case OFFSET -> new State(position.add(100, way), velocity);
            case WRONG_VELOCITY -> new State(position, velocity.add(3, way));
            case DRIFT -> new State(position.add(i - from + 1, way), velocity);
            case NOISE -> new State(position.add(Orbits.gaussian(random, 300)), velocity);
            case SILENT -> null;
          };
    }
  }

  private static List<Solution> solutions(State[]... receivers) {
    List<Solution> solutions = new ArrayList<>();
    for (int i = 0; i < receivers[0].length; i++) {
      for (int unit = 0; unit < receivers.length; unit++) {
        if (receivers[unit][i] != null) {
          solutions.add(
              new Solution(START + i * GpsTime.SECOND, unit + 1, receivers[unit][i], false));
        }
      }
    }
    return solutions;
  }

  private static Ephemeris screen(List<Solution> solutions) {
    return new Ephemeris(solutions, Orbits.source(1), MAX_GAP * GpsTime.SECOND, FORCES);
  }

  private static Map<String, Long> reasons(State[]... receivers) {
    return screen(solutions(receivers)).epochs().stream()
        .filter(epoch -> epoch.outlier() != null)
        .collect(
            Collectors.groupingBy(
                epoch -> epoch.solution().unit() + " " + epoch.outlier().label(),
                Collectors.counting()));
  }

  private static State[] spoilt(int seconds, Fault fault, int from, int until) {
    Random random = new Random(1);
    State[] states = sound(orbit(seconds), random, 1);
    spoil(states, fault, from, until, random);
    return states;
  }

  @ParameterizedTest
  @CsvSource({"1200, 1", "1499, -1"})
  void anExcursionWithAJumpAtOneEndLosesOnlyItself(int onset, int direction) {
    State[] states = sound(orbit(3000), new Random(1), 0.3);
    for (int k = 0; k < 300; k++) {
      State right = states[onset + direction * k];
      states[onset + direction * k] =
          new State(
              right.position().add(0.005 * k * k, Vector3D.PLUS_I),
              right.velocity().add(0.01 * k * direction, Vector3D.PLUS_I));
    }

    assertThat(reasons(states)).containsOnlyKeys("1 drift");
    assertThat(reasons(states).get("1 drift")).isBetween(270L, 340L);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "200, 1"})
  void sidesThatDoNotMeetAreCounted(double offset, long manoeuvres) {
    State[] states = sound(orbit(1800), new Random(1), 0.3);
    Arrays.fill(states, 600, 1190, null);
    for (int i = 1190; i < states.length; i++) {
      states[i] =
          new State(states[i].position().add(offset, Vector3D.PLUS_J), states[i].velocity());
    }
    Ephemeris ephemeris = screen(solutions(states));

    assertThat(Fix.at(ephemeris, START + 900 * GpsTime.SECOND).status())
        .isEqualTo(PositionStatus.BRIDGED);
    assertThat(ephemeris.manoeuvres().count()).isEqualTo(manoeuvres);
  }

  @Property(seed = "1", tries = 60)
  @net.jqwik.api.Tag("slow")
  void noWrongStateGoesUnflagged(@ForAll long seed) {
    Random random = new Random(seed);
    List<Solution> truth = orbit(2400);
    if (random.nextBoolean()) {
      truth =
          Orbits.withBurn(
              truth, random.nextInt(2400), 1 + random.nextInt(2) * 60, Orbits.gaussian(random, 2));
    }
    State[][] receivers = new State[1 + random.nextInt(2)][];
    BitSet spoilt = new BitSet();
    StringBuilder story = new StringBuilder();
    for (int unit = 0; unit < receivers.length; unit++) {
      receivers[unit] = sound(truth, random, random.nextInt(3));
      for (int from = 100 + random.nextInt(500); from < 2000; from += 100 + random.nextInt(600)) {
        int length = 1 + random.nextInt(random.nextBoolean() ? 5 : 250);
        Fault fault = Fault.values()[random.nextInt(Fault.values().length)];
        spoil(receivers[unit], fault, from, from + length, random);
        story
            .append(" ")
            .append(unit + 1)
            .append(" ")
            .append(fault)
            .append(" ")
            .append(from)
            .append("+")
            .append(length);
        spoilt.set(from, from + length);
        from += length;
      }
    }

    Ephemeris ephemeris = screen(solutions(receivers));

    int kept = 0;
    for (int i = 0; i < truth.size(); i++) {
      Fix fix = Fix.at(ephemeris, truth.get(i).time());
      if (fix.state() != null) {
        // A fault of under three times max_residual need not be an outlier.
        assertThat(fix.state().position().distance(truth.get(i).state().position()))
            .as("second %d,%s", i, story)
            .isLessThan(Math.max(90, fix.error()));
        kept += !spoilt.get(i) && fix.status() == PositionStatus.INTERPOLATED ? 1 : 0;
      }
    }
    assertThat(kept).as("%s", story).isGreaterThan((truth.size() - spoilt.cardinality()) * 3 / 4);
  }

  @Property(seed = "25", tries = 30)
  void aNoisyReceiverIsKeptAndItsFaultsAreNot(@ForAll long seed) {
    Random random = new Random(seed);
    int period = List.of(1, 2, 10).get(random.nextInt(3));
    double noise = 15 * random.nextDouble();
    double velocityNoise = 0.3 * random.nextDouble();
    List<Solution> truth = orbit(3600);
    State[] states =
        truth.stream()
            .map(
                each ->
                    Orbits.moved(
                            each,
                            Orbits.gaussian(random, noise),
                            Orbits.gaussian(random, velocityNoise))
                        .state())
            .toArray(State[]::new);
    int from = 500 + random.nextInt(2000);
    int until = from + random.nextInt(200);
    Fault fault =
        List.of(Fault.FROZEN, Fault.FROZEN_POSITION, Fault.ZEROS, Fault.SLIP, Fault.SILENT)
            .get(random.nextInt(5));
    spoil(states, fault, from, until, random);
    IntStream.range(0, states.length).filter(i -> i % period != 0).forEach(i -> states[i] = null);
    Ephemeris ephemeris =
        new Ephemeris(solutions(states), Orbits.source(period), 60 * GpsTime.SECOND, FORCES);
    String story =
        "every %d s, %.1f m, %.2f m/s, %s from %d to %d"
            .formatted(period, noise, velocityNoise, fault, from, until);

    int flagged = 0;
    int beyond = 0;
    for (Ephemeris.Epoch epoch : ephemeris.epochs()) {
      int second = (int) ((epoch.solution().time() - START) / GpsTime.SECOND);
      if (second >= from && second < until) {
        assertThat(epoch.outlier()).as("second %d, %s", second, story).isNotNull();
      } else if (epoch.outlier() != null) {
        flagged++;
      } else if (epoch.solution().state().position().distance(truth.get(second).state().position())
          > Fix.at(ephemeris, epoch.solution().time()).error()) {
        beyond++;
      }
    }
    assertThat(flagged).as("%s", story).isLessThan(ephemeris.epochs().size() / 100);
    assertThat(beyond).as("%s", story).isLessThan(ephemeris.epochs().size() / 20);
  }

  @Test
  void aVerdictDoesNotDependOnWhatLiesBeyondTheMargin() {
    Random random = new Random(2);
    State[] states = sound(orbit(14_400), random, 1);
    for (int from = 300; from < 14_000; from += 900) {
      spoil(
          states,
          Fault.values()[random.nextInt(Fault.values().length)],
          from,
          from + random.nextInt(400),
          random);
    }
    spoil(states, Fault.SLIP, 6850, 7400, random);
    List<Solution> all = solutions(states);
    long margin = Ephemeris.margin(OrbitLimits.of(Orbits.source(1), MAX_GAP * GpsTime.SECOND));
    long from = START + 7000 * GpsTime.SECOND;
    long until = from + 1000 * GpsTime.SECOND;
    Ephemeris whole = screen(all);
    Ephemeris part =
        screen(
            all.stream()
                .filter(each -> each.time() >= from - margin && each.time() < until + margin)
                .toList());

    for (long time = from; time < until; time += GpsTime.SECOND / 2) {
      assertThat(Fix.at(part, time)).isEqualTo(Fix.at(whole, time));
    }
  }

  @Test
  void aSlipOutlastingTheSoundEndsIsTheOutlier() {
    assertThat(reasons(spoilt(300, Fault.SLIP, 40, 260))).isEqualTo(Map.of("1 jump", 220L));
    assertThat(reasons(spoilt(10_000, Fault.SLIP, 4000, 5800))).isEqualTo(Map.of("1 jump", 1800L));
  }

  @Test
  void frozenAndImpossibleStretchesAreRefusedHoweverLong() {
    assertThat(reasons(spoilt(9000, Fault.FROZEN, 10, 9000))).isEqualTo(Map.of("1 frozen", 8990L));
    assertThat(reasons(spoilt(9000, Fault.ZEROS, 0, 8990)))
        .isEqualTo(Map.of("1 impossible", 8990L));
  }

  @Test
  void whereNothingDecidesNeitherSideIsBelieved() {
    assertThat(reasons(spoilt(300, Fault.SLIP, 150, 300))).isEqualTo(Map.of("1 conflict", 300L));
    assertThat(reasons(spoilt(1, Fault.SLIP, 0, 0))).isEqualTo(Map.of("1 isolated", 1L));
  }

  @Test
  void aSmallJumpCostsOnlyItsOwnSecondUnlessItIsTakenBack() {
    State[] states = spoilt(300, Fault.SLIP, 0, 0);
    State[] sound = states.clone();
    for (int i = 150; i < 300; i++) {
      states[i] = new State(sound[i].position().add(50, Vector3D.PLUS_K), sound[i].velocity());
    }
    assertThat(reasons(states)).isEmpty();
    assertThat(Fix.at(screen(solutions(states)), START + 1495 * GpsTime.SECOND / 10))
        .isEqualTo(Fix.MISSING);

    System.arraycopy(sound, 160, states, 160, 140);
    assertThat(reasons(states)).isEqualTo(Map.of("1 jump", 10L));
  }

  @Test
  void aSecondReceiverDecides() {
    assertThat(reasons(spoilt(300, Fault.SLIP, 20, 300), spoilt(300, Fault.SLIP, 0, 0)))
        .isEqualTo(Map.of("1 jump", 280L));
  }

  @Test
  void receiversThatTakeTurnsAreHeldAgainstEachOther() {
    State[] second = spoilt(600, Fault.SLIP, 0, 600);
    Arrays.fill(second, 0, 200, null);
    Arrays.fill(second, 400, 600, null);

    assertThat(reasons(spoilt(600, Fault.SILENT, 200, 400), second))
        .isEqualTo(Map.of("2 jump", 200L));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.05", "1, 2", "1, 40", "30, 10", "200, 2"})
  void manoeuvresAreKept(int seconds, double size) {
    List<Solution> truth = Orbits.withBurn(orbit(400), 100, seconds, new Vector3D(0, 0, size));

    assertThat(reasons(sound(truth, new Random(1), 1))).isEmpty();
  }

  @Test
  void aGeostationarySatelliteMayStandStill() {
    State[] states = new State[100];
    Arrays.fill(states, new State(new Vector3D(42_164_170, 0, 0), Vector3D.ZERO));

    assertThat(reasons(states)).isEmpty();
  }

  @Test
  void theStatedErrorFollowsTheReceiversNoise() {
    List<Solution> truth = orbit(1000);
    Ephemeris ephemeris = screen(solutions(sound(truth, new Random(3), 2)));

    assertThat(truth.stream().map(each -> Fix.at(ephemeris, each.time()).error()))
        .allMatch(error -> error < 10);
    assertThat(
            truth.stream()
                .filter(
                    each -> {
                      Fix fix = Fix.at(ephemeris, each.time());
                      return fix.state().position().distance(each.state().position()) > fix.error();
                    }))
        .hasSizeLessThan(50);
  }
}
