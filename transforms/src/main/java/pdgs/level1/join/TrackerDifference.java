package pdgs.level1.join;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.base.Tally;
import pdgs.flight.attitude.Disagreement;
import pdgs.flight.geometry.Axes;

/**
 * How two trackers differ over a whole run, in arcseconds.
 *
 * @param pair as in "1 and 2"
 * @param steady the size of their mean difference
 * @param bend the root mean square by which their minutes' differences leave that
 */
public record TrackerDifference(String pair, double steady, double bend) {
  /** A tally holds whole numbers, which are of these parts of an arcsecond. */
  private static final double PARTS = 100;

  static void add(Disagreement minute, Tally tally, int day) {
    String pair = minute.unit() + " and " + minute.other();
    Vector3D turn = minute.turn().scalarMultiply(Math.toDegrees(3600 * PARTS));
    Map.of(
            ":minutes",
            1.0,
            ":x",
            turn.getX(),
            ":y",
            turn.getY(),
            ":z",
            turn.getZ(),
            ":squares",
            turn.getNormSq())
        .forEach(
            (sum, value) ->
                tally.add(Tally.Measure.TRACKER_DIFFERENCES, day, pair + sum, Math.round(value)));
  }

  public static List<TrackerDifference> of(Tally tally) {
    Map<String, Long> sums = tally.bySubject(Tally.Measure.TRACKER_DIFFERENCES);
    List<TrackerDifference> pairs = new ArrayList<>();
    sums.forEach(
        (subject, minutes) -> {
          if (subject.endsWith(":minutes")) {
            String pair = subject.substring(0, subject.indexOf(':'));
            ToDoubleFunction<String> mean =
                sum -> (double) sums.getOrDefault(pair + ":" + sum, 0L) / minutes;
            double steady =
                Axes.of(axis -> mean.applyAsDouble("xyz".substring(axis, axis + 1))).getNorm();
            pairs.add(
                new TrackerDifference(
                    pair,
                    steady / PARTS,
                    Math.sqrt(Math.max(0, mean.applyAsDouble("squares") - steady * steady))
                        / PARTS));
          }
        });
    return pairs;
  }
}
