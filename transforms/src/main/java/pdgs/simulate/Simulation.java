package pdgs.simulate;

import java.util.Optional;
import java.util.SplittableRandom;
import pdgs.mission.file.MissionSource;
import pdgs.time.Utc;

/** What a mission's spacecraft or instrument sends. */
public interface Simulation {
  /** Adds its senders. */
  void addTo(Schedule schedule, Scenario scenario, Utc utc, SplittableRandom random);

  /** Whether a layout's packets go to stores of their own. */
  default boolean isScience(String layout) {
    return false;
  }

  /** A mission file that says what was invented for the simulation. */
  default Optional<String> missionFile(MissionSource source) {
    return Optional.empty();
  }
}
