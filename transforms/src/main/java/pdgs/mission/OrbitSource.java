package pdgs.mission;

import java.util.List;
import pdgs.mission.layout.Condition;

/**
 * Which fields of which layout are the navigation solution, Earth-fixed, in m and m/s.
 *
 * @param valid conditions under which a solution counts
 * @param periodNs the nominal time between solutions
 * @param maxResidual how far, in metres, a solution may be from its neighbours
 * @param maxGapNs the longest outage that is bridged
 * @param frameLatitudes the two latitudes that part the orbit into eight frames, or empty
 */
public record OrbitSource(
    String layout,
    SampleTime time,
    List<String> position,
    List<String> velocity,
    List<Condition> valid,
    long periodNs,
    double maxResidual,
    long maxGapNs,
    List<Double> frameLatitudes) {
  public static final int USUAL_MAX_GAP_SECONDS = 60;
  public static final double USUAL_MAX_RESIDUAL = 30;
  public static final int MAX_PERIOD_SECONDS = 600;

  /** Over a low orbit's period, beyond which drag and thrust decide more than gravity does. */
  public static final int MAX_GAP_SECONDS = 7200;
}
