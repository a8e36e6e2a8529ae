package pdgs.mission.definitions;

import java.util.function.Consumer;
import pdgs.time.Utc;

/**
 * What a format may need of the mission, and where its warnings go.
 *
 * @param hasClock the mission gives its clock's epoch
 * @param pusHeaderBytes the size of its packets' headers that have a service, or zero
 */
public record MissionContext(
    Utc utc, boolean hasClock, int pusHeaderBytes, Consumer<String> warnings) {}
