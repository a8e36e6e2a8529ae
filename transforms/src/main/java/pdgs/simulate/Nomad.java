package pdgs.simulate;

import java.util.SplittableRandom;

/** NOMAD's telemetry. */
record Nomad(Schedule schedule, Scenario scenario, SplittableRandom random) {
  void addToSchedule() {}
}
