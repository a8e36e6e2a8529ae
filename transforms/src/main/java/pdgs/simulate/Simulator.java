package pdgs.simulate;

import java.util.SplittableRandom;
import pdgs.mission.Mission;
import pdgs.storage.Location;

/** Writes a simulated archive. The same scenario gives the same bytes. */
public final class Simulator {
  /** How much was written. */
  public record Totals(int stores, long packets, long bytes) {}

  private Simulator() {}

  public static Totals write(Mission mission, Scenario scenario, Location folder) {
    SplittableRandom random = new SplittableRandom(scenario.seed());
    Spacecraft spacecraft = new Spacecraft(scenario.start(), mission.utc(), random);
    DumpWriter dumps =
        new DumpWriter(folder.child("archive"), "hk", scenario, mission.utc(), random.split());
    try (dumps) {
      Schedule schedule = new Schedule(mission, scenario, random, dumps);
      new Housekeeping(schedule, scenario, spacecraft, mission.utc(), random).addToSchedule();
      schedule.run();
    }
    return dumps.totals();
  }
}
