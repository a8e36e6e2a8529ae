package pdgs.tools.locate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.dynamics.Bridge;
import pdgs.flight.dynamics.Forces;
import pdgs.flight.geometry.State;
import pdgs.flight.orbit.Ephemeris;
import pdgs.flight.orbit.OrbitLimits;
import pdgs.flight.orbit.Solution;
import pdgs.mission.OrbitSource;
import pdgs.table.TableReader;
import pdgs.time.GpsTime;

/** Level 1's ephemeris, made again from its tables. */
public final class PublishedOrbit {
  private static final List<String> STATE = List.of("x", "y", "z", "vx", "vy", "vz");

  private PublishedOrbit() {}

  /** A period of 0 is taken from the solutions. */
  static Ephemeris read(NearbyRows near, OrbitLimits limits, Forces forces) {
    long margin =
        Ephemeris.margin(
            limits.periodNs() > 0
                ? limits
                : withPeriod(limits, OrbitSource.MAX_PERIOD_SECONDS * GpsTime.SECOND));
    List<Solution> solutions = new ArrayList<>();
    near.read(
        "l1_orbit",
        margin,
        stateAnd("unit", "outlier", "time"),
        row -> {
          near.checkUtc(row.getLong(0), row.getLong(9));
          if (!row.getBoolean(8)) {
            solutions.add(new Solution(row.getLong(0), row.getInt(7), state(row), false));
          }
        });
    Map<Long, List<Bridge.Node>> bridges = new HashMap<>();
    near.read(
        "l1_orbit_bridge",
        margin,
        stateAnd("outage_gps_ns", "position_error"),
        row ->
            bridges
                .computeIfAbsent(row.getLong(7), any -> new ArrayList<>())
                .add(new Bridge.Node(row.getLong(0), state(row), row.getDouble(8))));
    return Ephemeris.ofSound(
        solutions,
        bridges,
        limits.periodNs() > 0 ? limits : withPeriod(limits, usualStep(solutions)),
        forces);
  }

  private static OrbitLimits withPeriod(OrbitLimits limits, long period) {
    return new OrbitLimits(period, limits.maxResidual(), limits.maxGapNs());
  }

  /** The lower quartile, since outages only lengthen steps. */
  private static long usualStep(List<Solution> solutions) {
    return IntStream.range(1, solutions.size())
        .mapToLong(i -> solutions.get(i).time() - solutions.get(i - 1).time())
        .sorted()
        .skip(solutions.size() / 4)
        .filter(step -> step <= OrbitSource.MAX_PERIOD_SECONDS * GpsTime.SECOND)
        .findFirst()
        .orElse(GpsTime.SECOND);
  }

  private static List<String> stateAnd(String... others) {
    return Stream.concat(STATE.stream(), Stream.of(others)).toList();
  }

  /** Of a row whose columns 1 to 6 are the state. */
  public static State state(TableReader row) {
    return new State(
        new Vector3D(row.getDouble(1), row.getDouble(2), row.getDouble(3)),
        new Vector3D(row.getDouble(4), row.getDouble(5), row.getDouble(6)));
  }
}
