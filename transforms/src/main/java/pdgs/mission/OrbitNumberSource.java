package pdgs.mission;

import java.util.List;
import pdgs.mission.layout.Condition;

/**
 * Which fields of which layout report the orbit, at the packet's time.
 *
 * @param angle from the ascending node, in radians
 */
public record OrbitNumberSource(
    String layout, String number, String angle, List<Condition> valid) {}
