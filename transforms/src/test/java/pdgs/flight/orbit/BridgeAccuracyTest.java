package pdgs.flight.orbit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.flight.dynamics.Forces;
import pdgs.flight.dynamics.GravityField;
import pdgs.flight.dynamics.IcgemReader;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Withholds stretches of real orbits, and prints the figures of docs/level-1.md. */
@Tag("slow")
class BridgeAccuracyTest {
  private static final List<String> PRECISE =
      List.of("grace-a_2005-12-10", "sentinel-1a_2023-10-13");
  private static final int OUTAGES = 12;

  /** The errors of withheld positions, and the bounds that were stated for them. */
  private record Errors(List<Double> actual, List<Double> stated) {
    Errors() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    double worst() {
      return Collections.max(actual);
    }

    double held() {
      return IntStream.range(0, actual.size()).filter(i -> actual.get(i) <= stated.get(i)).count()
          / (double) actual.size();
    }

    /** The stated bound over the true one, both at their 95th percentile. */
    double width() {
      return percentile(stated) / percentile(actual);
    }

    private static double percentile(List<Double> values) {
      return values.stream().sorted().skip(values.size() * 95L / 100).findFirst().orElseThrow();
    }

    void assertHonest(String what, int minutes) {
      System.out.printf(
          Locale.ROOT,
          "%-45s %2d min: worst %8.3f m, bound held %3.0f%%, %4.1f times as wide as needed%n",
          what,
          minutes,
          worst(),
          100 * held(),
          width());
      assertThat(held()).as(what).isGreaterThanOrEqualTo(0.95);
      assertThat(percentile(stated)).as(what).isLessThan(Math.max(0.1, 11 * percentile(actual)));
    }
  }

  /** How the truth and what the receiver gives differ from the file, for an outage. */
  private interface Variant {
    List<Solution> truth(List<Solution> orbit, int first, int count, Random random);
  }

  private static final Variant AS_FLOWN = (orbit, first, count, random) -> orbit;

  private static GravityField egm2008() {
    return IcgemReader.read(Orbits.document("earth/EGM2008_120.gfc"));
  }

  private static Errors withheld(
      Orbits.Real real, boolean field, int minutes, Variant variant, double noise) {
    Forces forces =
        field
            ? new Forces(egm2008(), real.orientation(), Utc.BUILT_IN)
            : new Forces(GravityField.ZONAL, EarthOrientation.NONE, Utc.BUILT_IN);
    Random random = new Random(minutes);
    Errors errors = new Errors();
    int side = 600 / real.period();
    int count = minutes * 60 / real.period();
    for (int outage = 0; outage < OUTAGES; outage++) {
      int from = outage * (real.solutions().size() - count - 2 * side - 1) / (OUTAGES - 1);
      List<Solution> truth =
          variant.truth(
              real.solutions().subList(from, from + count + 2 * side + 1), side, count, random);
      List<Solution> given =
          Stream.concat(truth.stream().limit(side + 1L), truth.stream().skip((long) side + count))
              .map(
                  each ->
                      Orbits.moved(
                          each,
                          Orbits.gaussian(random, noise),
                          Orbits.gaussian(random, noise / 100)))
              .toList();
      Ephemeris ephemeris =
          new Ephemeris(given, Orbits.source(real.period()), 7200 * GpsTime.SECOND, forces);
      assertThat(ephemeris.epochs()).allMatch(epoch -> epoch.outlier() == null);
      for (Solution hidden : truth.subList(side + 1, side + count)) {
        Fix fix = Fix.at(ephemeris, hidden.time());
        assertThat(fix.status()).isEqualTo(PositionStatus.BRIDGED);
        errors.actual.add(fix.state().position().distance(hidden.state().position()));
        errors.stated.add(fix.error());
      }
    }
    return errors;
  }

  @ParameterizedTest
  @CsvSource({
    "false, 1, 0.02", "false, 2, 0.1", "false, 10, 6", "false, 30, 80", "false, 90, 1000",
    "true, 1, 0.02", "true, 2, 0.02", "true, 10, 0.05", "true, 30, 0.5", "true, 90, 3"
  })
  void preciseOrbitsAreBridgedWithinTheTargets(boolean field, int minutes, double target) {
    for (String name : PRECISE) {
      Errors errors = withheld(Orbits.precise(name), field, minutes, AS_FLOWN, 0);

      errors.assertHonest(name + (field ? ", EGM2008" : ""), minutes);
      assertThat(errors.worst()).isLessThan(target);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "false, 1",
    "false, 2",
    "false, 10",
    "false, 30",
    "true, 2",
    "true, 10",
    "true, 30",
    "true, 90"
  })
  void theBoundHoldsOnNoisySolutions(boolean field, int minutes) throws IOException {
    String with = field ? ", EGM2008" : "";
    withheld(Orbits.noaa20(), field, minutes, AS_FLOWN, 0).assertHonest("noaa-20" + with, minutes);
    withheld(Orbits.precise(PRECISE.get(0)), field, minutes, AS_FLOWN, 1)
        .assertHonest("grace-a, noise of 1 m" + with, minutes);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 1, 2",
    "false, 1, 0.1",
    "false, 10, 2",
    "false, 10, 0.1",
    "false, 30, 0.1",
    "false, 30, 0.5",
    "false, 30, 10",
    "true, 10, 0.01",
    "true, 30, 2",
    "true, 90, 0.1"
  })
  void theBoundHoldsWithABurnInTheOutage(boolean field, int minutes, double size) {
    Variant burnt =
        (orbit, first, count, random) -> {
          int length = random.nextBoolean() ? 1 : 1 + random.nextInt(count / 2);
          return Orbits.withBurn(
              orbit,
              first + 1 + random.nextInt(count - length),
              length,
              Orbits.gaussian(random, 1).normalize().scalarMultiply(size));
        };

    withheld(Orbits.precise(PRECISE.get(0)), field, minutes, burnt, 0)
        .assertHonest("grace-a, burn of " + size + " m/s" + (field ? ", EGM2008" : ""), minutes);
  }
}
