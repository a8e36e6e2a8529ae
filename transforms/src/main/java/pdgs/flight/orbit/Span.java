package pdgs.flight.orbit;

import java.util.Arrays;
import java.util.List;
import pdgs.flight.dynamics.Bridge;
import pdgs.flight.geometry.HermiteCurve;

/** The orbit from one sound solution to the next. */
interface Span {
  /** One that has no state. */
  Span MISSING = (time, into, place) -> into.clear(place);

  void put(long time, EphemerisStates into, int place);

  /** A curve through the two, for a short step. */
  record Curved(
      PositionStatus status,
      long start,
      long length,
      HermiteCurve curve,
      double scatter,
      double misfit,
      double thrust)
      implements Span {
    /** Gravity beyond J2 changes a velocity by up to this, in m/s², and too smoothly to matter. */
    private static final double HARMONICS = 3e-4;

    /** The misfit that those harmonics give a step of a minute, in metres. */
    private static final double HARMONICS_MISFIT = 0.03;

    /** What they cost the curve, which follows most of that. */
    private static final double HARMONICS_ERROR = 0.002;

    static Curved of(
        PositionStatus status, Solution from, Solution to, Residual residual, double scatter) {
      double seconds = residual.seconds();
      double cube = seconds * seconds * seconds / (60 * 60 * 60);
      double unexplained = residual.position().getNorm() - HARMONICS_MISFIT * cube;
      return new Curved(
          status,
          from.time(),
          to.time() - from.time(),
          new HermiteCurve(from.state(), to.state(), seconds),
          scatter,
          Math.max(0, unexplained - scatter) + HARMONICS_ERROR * cube,
          Math.max(0, residual.velocity().getNorm() - HARMONICS * seconds) * seconds);
    }

    /** A change of velocity may have come at any moment, and a misfit too. */
    @Override
    public void put(long time, EphemerisStates into, int place) {
      double s = (double) (time - start) / (double) length;
      double inside = s * (1 - s);
      into.set(
          place,
          status,
          curve.position(s),
          curve.velocity(s),
          scatter + 4 * inside * misfit + inside * Math.max(s, 1 - s) * thrust);
    }
  }

  /** Curves through the nodes of a fitted orbit. */
  final class Fitted implements Span {
    final boolean needsThrust;

    private final PositionStatus status;
    final List<Bridge.Node> nodes;
    private final long[] times;
    private final HermiteCurve[] curves;

    Fitted(PositionStatus status, Bridge.Fit fit) {
      this.status = status;
      nodes = fit.nodes();
      needsThrust = fit.needsThrust();
      times = nodes.stream().mapToLong(Bridge.Node::time).toArray();
      curves = new HermiteCurve[times.length - 1];
      Arrays.setAll(
          curves,
          i ->
              new HermiteCurve(
                  nodes.get(i).state(), nodes.get(i + 1).state(), (times[i + 1] - times[i]) / 1e9));
    }

    @Override
    public void put(long time, EphemerisStates into, int place) {
      int found = Arrays.binarySearch(times, time);
      int i = found >= 0 ? found : -found - 2;
      double s = (double) (time - times[i]) / (double) (times[i + 1] - times[i]);
      into.set(
          place,
          status,
          curves[i].position(s),
          curves[i].velocity(s),
          (1 - s) * nodes.get(i).error() + s * nodes.get(i + 1).error());
    }
  }
}
