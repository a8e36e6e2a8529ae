package pdgs.simulate;

import java.util.SplittableRandom;
import pdgs.mission.Mission;
import pdgs.storage.Location;

/** Writes a simulated archive. The same scenario gives the same bytes. */
public final class Simulator {
  /** How much was written. */
  public record Totals(int stores, long packets, long bytes) {
    Totals plus(Totals other) {
      return new Totals(stores + other.stores, packets + other.packets, bytes + other.bytes);
    }
  }

  private Simulator() {}

  public static Totals write(Mission mission, Scenario scenario, Location folder) {
    SplittableRandom random = new SplittableRandom(scenario.seed());
    Spacecraft spacecraft = new Spacecraft(scenario.start(), mission.utc(), random);
    DumpWriter housekeeping =
        new DumpWriter(folder.child("archive"), "hk", scenario, mission.utc(), random.split());
    DumpWriter science =
        new DumpWriter(folder.child("archive"), "science", scenario, mission.utc(), random.split());
    try (housekeeping;
        science) {
      Schedule schedule =
          new Schedule(
              mission,
              scenario,
              random,
              (layout, time, packet) ->
                  (Science.LAYOUTS.contains(layout) ? science : housekeeping).record(time, packet));
      Housekeeping platform =
          new Housekeeping(schedule, scenario, spacecraft, mission.utc(), random);
      platform.addToSchedule();
      if (scenario.science()) {
        new Science(schedule, scenario, random).addToSchedule();
      }
      if (scenario.allReports()) {
        schedule.everyOtherLayout(platform.reportApid());
      }
      schedule.run();
    }
    return housekeeping.totals().plus(science.totals());
  }
}
