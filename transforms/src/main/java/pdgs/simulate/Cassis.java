package pdgs.simulate;

import java.util.SplittableRandom;

/** CaSSIS's telemetry. */
record Cassis(Schedule schedule, Scenario scenario, SplittableRandom random) {
  void addToSchedule() {}
}
