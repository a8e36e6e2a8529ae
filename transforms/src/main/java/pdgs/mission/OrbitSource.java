package pdgs.mission;

import java.util.List;
import pdgs.layout.Condition;

/**
 * Which fields of which layout are the navigation solution, Earth-fixed, in m and m/s.
 *
 * @param valid conditions under which a solution counts
 * @param periodNs the nominal time between solutions
 * @param maxResidual how far, in metres, a solution may be from its neighbours
 * @param frameLatitudes the two latitudes that part the orbit into eight frames, or empty
 */
public record OrbitSource(
    String layout,
    String time,
    List<String> position,
    List<String> velocity,
    List<Condition> valid,
    long periodNs,
    double maxResidual,
    List<Double> frameLatitudes) {}
