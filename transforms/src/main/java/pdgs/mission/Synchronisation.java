package pdgs.mission;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Condition;

/**
 * How packets say whether their clocks are in step.
 *
 * @param layout that of the computer's reports, or null if there are none
 * @param computer conditions on a report, under which the computer is in step with GPS time
 * @param units conditions on any packet that has their fields, under which its sender is in step
 *     with the computer
 * @param receiverFollows whether the header of a navigation packet is on the computer's clock
 * @param receiverDelay the least and the most seconds that such a packet is made after its
 *     solution, on average; or empty
 */
public record Synchronisation(
    @Nullable String layout,
    List<Condition> computer,
    List<Condition> units,
    boolean receiverFollows,
    List<Double> receiverDelay) {
  public static final Synchronisation NONE =
      new Synchronisation(null, List.of(), List.of(), false, List.of());
}
