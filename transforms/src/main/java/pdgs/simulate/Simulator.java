package pdgs.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.SplittableRandom;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.storage.InputFinder;
import pdgs.storage.Location;

/** Writes a simulated archive. The same scenario gives the same bytes. */
public final class Simulator {

  private Simulator() {}

  public static Totals write(
      MissionSource source, Simulation simulation, Scenario scenario, Location folder) {
    Mission mission = source.mission();
    SplittableRandom random = new SplittableRandom(scenario.seed());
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
                  (simulation.isScience(layout) ? science : housekeeping).record(time, packet));
      simulation.addTo(schedule, scenario, mission.utc(), random);
      simulation
          .missionFile(source)
          .ifPresent(text -> folder.child(InputFinder.MISSION_FILE).write(text.getBytes(UTF_8)));
      schedule.run();
    }
    return housekeeping.totals().plus(science.totals());
  }
}
