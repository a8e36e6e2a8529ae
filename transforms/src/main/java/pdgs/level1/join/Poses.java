package pdgs.level1.join;

import org.jspecify.annotations.Nullable;
import pdgs.flight.attitude.FusedAttitudes;
import pdgs.flight.clock.ClockOffset;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.Quaternions;
import pdgs.flight.geometry.Vectors;
import pdgs.flight.orbit.EphemerisStates;
import pdgs.mission.AttitudeLimits;
import pdgs.mission.AttitudeSource;
import pdgs.mission.LocatedInstrument;
import pdgs.time.GpsTime;

/**
 * Where an instrument was and how it pointed at some stamps, in arrays. Samples of one time share a
 * pose.
 */
final class Poses {
  final EphemerisStates fixes = new EphemerisStates(Rows.MAX);

  /** From the instrument's axes to Earth-fixed ones. */
  final Quaternions toFixed = new Quaternions(Rows.MAX);

  final Vectors suns = new Vectors(Rows.MAX);

  /**
   * Bounds on the errors of the position in metres, and of the pointing in radians. They take in
   * the clock's, and are NaN where it is free.
   */
  final double[] positionErrors = new double[Rows.MAX];

  final double[] pointingErrors = new double[Rows.MAX];

  private final Window window;
  private final LocatedInstrument instrument;
  private final double earthError;
  private final long[] stamps = new long[Rows.MAX];
  private final long[] times = new long[Rows.MAX];
  private final double[] clockErrors = new double[Rows.MAX];
  private final FusedAttitudes fused = new FusedAttitudes(Rows.MAX);
  private final FusedAttitudes shifted = new FusedAttitudes(Rows.MAX);
  private final long[] shiftedTimes = new long[Rows.MAX];
  private long lastFlags;
  private int size;

  /** {@code earthError} bounds that of the Earth's orientation, in radians. */
  Poses(Window window, LocatedInstrument instrument, double earthError) {
    this.window = window;
    this.instrument = instrument;
    this.earthError = earthError;
  }

  /** Asks for the pose of the sample that a packet has in hand, and returns its place. */
  int add(long stamp, SampledPacket packet) {
    long flags = packet.flags();
    if (size == 0 || stamp != stamps[size - 1] || flags != lastFlags) {
      ClockOffset offset =
          stamp == GpsTime.NONE || flags == SampledPacket.ADRIFT
              ? ClockOffset.FREE
              : flags == SampledPacket.TRUE_TIME
                  ? ClockOffset.SYNCHRONISED
                  : window.clock().at(stamp);
      stamps[size] = stamp;
      times[size] = stamp - offset.nanos();
      clockErrors[size++] = offset.error();
      lastFlags = flags;
    }
    return size - 1;
  }

  /** Works out those that have been asked for since the last call. */
  void compute() {
    window.fix(times, size, fixes);
    window.trackers().bodyAt(times, size, fused);
    boolean isDoubted = false;
    for (int i = 0; i < size; i++) {
      if (fixes.states.has(i)) {
        toFixed.set(
            i,
            window
                .earth()
                .toGcrf(times[i])
                .inverse()
                .times(fused.bodies.get(i))
                .times(instrument.toBody(stamps[i])));
        suns.set(i, window.sun().at(times[i]));
      }
      positionErrors[i] =
          fixes.errors[i] + clockErrors[i] * fixes.states.velocities().get(i).getNorm();
      pointingErrors[i] = fused.errors[i] + earthError;
      isDoubted |= clockErrors[i] > 0;
    }
    if (isDoubted) {
      addTurns();
    }
    size = 0;
  }

  /** Adds what the body turns in the clock's error, or may turn where no tracker sees it then. */
  private void addTurns() {
    for (int i = 0; i < size; i++) {
      shiftedTimes[i] = times[i] + Math.round(1e9 * clockErrors[i]);
    }
    window.trackers().bodyAt(shiftedTimes, size, shifted);
    AttitudeSource source = window.mission().attitude();
    double maxRate = (source == null ? AttitudeLimits.USUAL : source.limits()).maxRate();
    for (int i = 0; i < size; i++) {
      if (clockErrors[i] > 0) {
        pointingErrors[i] +=
            Gravity.SPIN * clockErrors[i]
                + (shifted.bodies.has(i)
                    ? fused
                        .bodies
                        .get(i)
                        .inverse()
                        .times(shifted.bodies.get(i))
                        .rotationVector()
                        .getNorm()
                    : maxRate * clockErrors[i]);
      }
    }
  }

  /** Why a pose locates nothing, or null if it does. */
  @Nullable Unlocated lack(int i) {
    if (stamps[i] == GpsTime.NONE) {
      return Unlocated.NO_TIME;
    }
    if (!fixes.states.has(i)) {
      return Unlocated.NO_POSITION;
    }
    if (!fused.bodies.has(i)) {
      return Unlocated.NO_ATTITUDE;
    }
    return toFixed.has(i) ? null : Unlocated.NO_MOUNTING;
  }
}
