package pdgs.flight.orbit;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.base.Document;
import pdgs.flight.dynamics.Coast;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.flight.geometry.State;
import pdgs.mission.OrbitSource;
import pdgs.mission.SampleTime;
import pdgs.storage.Location;
import pdgs.testing.Shared;
import pdgs.time.GpsTime;

/** Orbits to test on: real ones, and ones that are made. */
final class Orbits {
  /** Solutions that are taken as the truth, and the Earth's orientation on their day. */
  record Real(String name, List<Solution> solutions, EarthOrientation orientation, int period) {}

  private Orbits() {}

  static Document document(String name) {
    return Location.of(Shared.file("real/" + name).toString()).readDocument(1 << 24);
  }

  static Real precise(String name) {
    List<Solution> solutions =
        document("orbits/" + name + ".csv")
            .text()
            .lines()
            .skip(1)
            .map(line -> Stream.of(line.split(",", -1)).map(BigDecimal::new).toList())
            .map(
                cells ->
                    solution(
                        cells.get(0).movePointRight(9).longValue(),
                        i -> cells.get(1 + i).doubleValue()))
            .toList();
    String month = name.substring(name.length() - 10, name.length() - 3);
    return new Real(name, solutions, orientation(month), 10);
  }

  /** The on-board solutions, at the offsets that the packet's definition gives. */
  static Real noaa20() throws IOException {
    ByteBuffer packets =
        ByteBuffer.wrap(
            Files.readAllBytes(
                Shared.file("real/noaa20/J01_G011_LZ_2021-04-09T00-00-00Z_V01.DAT1")));
    List<Solution> solutions =
        IntStream.iterate(0, at -> at < packets.capacity(), at -> at + 71)
            .mapToObj(
                at ->
                    solution(
                        (packets.getChar(at + 15) - 8040L) * GpsTime.DAY
                            + 18 * GpsTime.SECOND
                            + packets.getInt(at + 17) * 1_000_000L
                            + packets.getChar(at + 21) * 1000L,
                        i -> packets.getFloat(at + 23 + 4 * i)))
            .toList();
    return new Real("noaa-20", solutions, orientation("2021-04"), 1);
  }

  private static EarthOrientation orientation(String month) {
    return EarthOrientation.parse(document("earth/finals2000A-" + month + ".txt"));
  }

  private static Solution solution(long time, IntToDoubleFunction part) {
    double[] parts = IntStream.range(0, 6).mapToDouble(part).toArray();
    return new Solution(
        time,
        1,
        new State(
            new Vector3D(parts[0], parts[1], parts[2]), new Vector3D(parts[3], parts[4], parts[5])),
        false);
  }

  static Vector3D gaussian(Random random, double sigma) {
    return new Vector3D(
        sigma, new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
  }

  static Solution moved(Solution solution, Vector3D position, Vector3D velocity) {
    State state = solution.state();
    return new Solution(
        solution.time(),
        solution.unit(),
        new State(state.position().add(position), state.velocity().add(velocity)),
        false);
  }

  /** The same orbit with a change of velocity, spread over some solutions from one on. */
  static List<Solution> withBurn(List<Solution> orbit, int first, int count, Vector3D change) {
    List<Solution> burnt = new ArrayList<>(orbit);
    for (int i = first; i + 1 < orbit.size(); i++) {
      State state = burnt.get(i).state();
      double seconds = orbit.get(i).secondsTo(orbit.get(i + 1));
      State pushed =
          Coast.to(
              new State(
                  state.position(),
                  state.velocity().add(i < first + count ? 1.0 / count : 0, change)),
              seconds);
      State left = Coast.to(orbit.get(i).state(), seconds);
      burnt.set(
          i + 1,
          moved(
              orbit.get(i + 1),
              pushed.position().subtract(left.position()),
              pushed.velocity().subtract(left.velocity())));
    }
    return burnt;
  }

  static OrbitSource source(int period) {
    return new OrbitSource(
        "",
        new SampleTime("", 0, false),
        List.of(),
        List.of(),
        List.of(),
        period * GpsTime.SECOND,
        30,
        0,
        List.of());
  }
}
