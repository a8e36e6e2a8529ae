package pdgs.bench;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.frames.Frame;
import org.orekit.rugged.api.AlgorithmId;
import org.orekit.rugged.api.Rugged;
import org.orekit.rugged.api.RuggedBuilder;
import org.orekit.rugged.linesensor.LineSensor;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.AngularDerivativesFilter;
import org.orekit.utils.CartesianDerivativesFilter;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedAngularCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.State;
import pdgs.testing.OrekitOracle;
import pdgs.time.GpsTime;

/**
 * A spacecraft at 700 km that looks down, as packets for pdgs and as a trajectory for Rugged. Its
 * clock is GPS time.
 */
public final class Survey {
  /** A mission file, which lacks only the indented keys of the instrument {@code eye}. */
  public static final String MISSION =
      """
      extends: generic
      clock: {epoch: 1980-01-06T00:00:00, scale: gps}
      layouts:
        state:
          match: {apid: 1}
          time: {nanoseconds: ns}
          fields: [{name: ns, type: i64}, {name: x, type: f64}, {name: y, type: f64}, {name: z, type: f64},
            {name: vx, type: f64}, {name: vy, type: f64}, {name: vz, type: f64}]
        turn:
          match: {apid: 2}
          time: {nanoseconds: ns}
          fields: [{name: ns, type: i64}, {name: q1, type: f64}, {name: q2, type: f64}, {name: q3, type: f64}, {name: q4, type: f64}]
        scan:
          match: {apid: 3}
          time: {nanoseconds: ns}
          fields:
            - {name: ns, type: i64}
            - name: looks
              count: rest
              fields: [{name: at, type: cuc4.4}, {name: el, type: f64}, {name: az, type: f64, unit: rad}]
      orbit: {layout: state, time: time, position: [x, y, z], velocity: [vx, vy, vz], period: 1}
      attitude: {layout: turn, time: time, quaternion: [q1, q2, q3, q4]}
      star_trackers: {1: {to_body: [0, 0, 0, 1]}}
      instruments:
        eye:
          layouts: [scan]
      """;

  /** A sample, in degrees off the axis and of azimuth. */
  public record Look(long time, double offAxis, double azimuth) {
    public Vector3D line() {
      return new Vector3D(Math.toRadians(azimuth), Math.toRadians(90 - offAxis));
    }
  }

  private static final Frame GCRF = OrekitOracle.FRAMES.getGCRF();

  private final long start;
  private final List<State> states = new ArrayList<>();
  private final int[] counts = new int[4];

  /** It starts so many degrees past its ascending node, which is then at longitude 0. */
  public Survey(long start, int seconds, double inclination, double pastNode) {
    this.start = start;
    Quaternion plane =
        Quaternion.about(Math.toRadians(inclination), 0, 0)
            .times(Quaternion.about(0, 0, Math.toRadians(pastNode)));
    Vector3D position = plane.turn(new Vector3D(7_078_137, 0, 0));
    states.add(
        new State(
            position,
            plane
                .turn(new Vector3D(0, Math.sqrt(Gravity.MU / 7_078_137), 0))
                .subtract(Gravity.spin(position))));
    fly(seconds);
  }

  private void fly(int seconds) {
    for (int i = 0; i < seconds; i++) {
      states.add(Gravity.step(states.get(i), 1));
    }
  }

  private Survey(Survey before, int seconds) {
    start = before.time(before.states.size() - 1);
    states.add(before.states.get(before.states.size() - 1));
    System.arraycopy(before.counts, 0, counts, 0, counts.length);
    fly(seconds);
  }

  /** The flight from this one's end. */
  public Survey next(int seconds) {
    return new Survey(this, seconds);
  }

  public long time(double second) {
    return start + Math.round(second * 1e9);
  }

  public State state(int second) {
    return states.get(second);
  }

  private TimeStampedPVCoordinates inertial(int second) {
    AbsoluteDate date = OrekitOracle.date(time(second));
    return new TimeStampedPVCoordinates(
        date,
        OrekitOracle.ITRF
            .getKinematicTransformTo(GCRF, date)
            .transformOnlyPV(
                new PVCoordinates(state(second).position(), state(second).velocity())));
  }

  /** Turns body vectors into J2000. */
  private Rotation attitude(int second) {
    PVCoordinates at = inertial(second);
    return new Rotation(Vector3D.MINUS_K, Vector3D.MINUS_J, at.getPosition(), at.getMomentum());
  }

  private ByteBuffer packet(int apid, long time, int bytes) {
    return ByteBuffer.allocate(14 + bytes)
        .putShort((short) apid)
        .putShort((short) (0xC000 | counts[apid]++))
        .putShort((short) (7 + bytes))
        .putLong(time);
  }

  private static byte[] bytes(ByteBuffer written) {
    byte[] bytes = new byte[written.position()];
    written.get(0, bytes);
    return bytes;
  }

  public byte[] orbitPacket(int second) {
    ByteBuffer packet = packet(1, time(second), 48);
    Stream.of(state(second).position(), state(second).velocity())
        .flatMapToDouble(vector -> DoubleStream.of(vector.toArray()))
        .forEach(packet::putDouble);
    return bytes(packet);
  }

  /** Hipparchus's quaternion is the conjugate of Hamilton's. */
  public byte[] attitudePacket(int second) {
    Rotation q = attitude(second);
    return packet(2, time(second), 32)
        .putDouble(-q.getQ1())
        .putDouble(-q.getQ2())
        .putDouble(-q.getQ3())
        .putDouble(q.getQ0())
        .array();
  }

  public byte[] scanPacket(long time, List<Look> looks) {
    ByteBuffer packet = packet(3, time, 24 * looks.size());
    for (Look look : looks) {
      packet
          .putInt((int) (look.time / GpsTime.SECOND))
          .putInt(
              (int) (((look.time % GpsTime.SECOND << 32) + GpsTime.SECOND - 1) / GpsTime.SECOND));
      packet.putDouble(look.offAxis).putDouble(Math.toRadians(look.azimuth));
    }
    return bytes(packet);
  }

  /** Each second's orbit and attitude. */
  public List<byte[]> housekeeping() {
    return IntStream.range(0, states.size())
        .boxed()
        .flatMap(i -> Stream.of(orbitPacket(i), attitudePacket(i)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** On the ellipsoid, with both corrections, from five seconds in until five before the end. */
  public Rugged rugged(LineSensor... sensors) {
    List<TimeStampedPVCoordinates> orbit =
        IntStream.range(0, states.size()).mapToObj(this::inertial).toList();
    List<TimeStampedAngularCoordinates> turns =
        IntStream.range(0, states.size())
            .mapToObj(
                i ->
                    new TimeStampedAngularCoordinates(
                        orbit.get(i).getDate(), attitude(i).revert(), Vector3D.ZERO, Vector3D.ZERO))
            .toList();
    RuggedBuilder builder =
        new RuggedBuilder()
            .setAlgorithm(AlgorithmId.IGNORE_DEM_USE_ELLIPSOID)
            .setEllipsoid(OrekitOracle.EARTH)
            .setTimeSpan(orbit.get(5).getDate(), orbit.get(orbit.size() - 6).getDate(), 0.02, 1)
            .setTrajectory(
                GCRF,
                orbit,
                4,
                CartesianDerivativesFilter.USE_PV,
                turns,
                4,
                AngularDerivativesFilter.USE_R)
            .setLightTimeCorrection(true)
            .setAberrationOfLightCorrection(true);
    Stream.of(sensors).forEach(builder::addLineSensor);
    return builder.build();
  }
}
