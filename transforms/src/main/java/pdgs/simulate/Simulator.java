package pdgs.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.SplittableRandom;
import pdgs.base.Failure;
import pdgs.mission.Instrument;
import pdgs.mission.Mission;
import pdgs.mission.MissionSource;
import pdgs.storage.InputFinder;
import pdgs.storage.Location;
import pdgs.time.Utc;

/** Writes a simulated archive. The same scenario gives the same bytes. */
public final class Simulator {
  /** How much was written. */
  public record Totals(int stores, long packets, long bytes) {
    Totals plus(Totals other) {
      return new Totals(stores + other.stores, packets + other.packets, bytes + other.bytes);
    }
  }

  private Simulator() {}

  public static Totals write(MissionSource source, Scenario scenario, Location folder) {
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
                  (Science.LAYOUTS.contains(layout) ? science : housekeeping).record(time, packet));
      if (schedule.has("nomad_so_science")) {
        new Nomad(schedule, scenario, random).addToSchedule();
      } else if (schedule.has("cassis_science")) {
        new Cassis(schedule, scenario, random).addToSchedule();
      } else if (schedule.has("str_adb")) {
        addEarthCare(schedule, scenario, mission.utc(), random);
        folder.child(InputFinder.MISSION_FILE).write(missionFile(source).getBytes(UTF_8));
      } else {
        throw new Failure(
            "mission "
                + mission.name()
                + " cannot be simulated; earthcare, nomad, cassis and files that extend them can");
      }
      schedule.run();
    }
    return housekeeping.totals().plus(science.totals());
  }

  private static void addEarthCare(
      Schedule schedule, Scenario scenario, Utc utc, SplittableRandom random) {
    Housekeeping platform =
        new Housekeeping(
            schedule, scenario, new Spacecraft(scenario.start(), utc, random), utc, random);
    platform.addToSchedule();
    if (scenario.science()) {
      new Science(schedule, scenario, random).addToSchedule();
    }
    if (scenario.allReports()) {
      schedule.everyOtherLayout(platform.reportApid());
    }
  }

  /** The mission file that matches the simulated spacecraft. */
  private static String missionFile(MissionSource source) {
    StringBuilder file =
        new StringBuilder(
            "# Invented for the simulation: the real mounting is not public.\nextends: '"
                + source.root().replace("'", "''")
                + "'\nstar_trackers:\n");
    Housekeeping.TO_BODY.forEach(
        (unit, q) ->
            file.append(
                "  " + unit + ": {to_body: " + List.of(q.x(), q.y(), q.z(), q.w()) + "}\n"));
    file.append("instruments:\n");
    for (Instrument instrument : source.mission().instruments()) {
      double back = instrument.name().equals("atlid") ? Math.toRadians(3) : 0;
      file.append(
          "  "
              + instrument.name()
              + ": {boresight: "
              + List.of(0 - Math.sin(back), 0.0, Math.cos(back))
              + "}\n");
    }
    return file.toString();
  }
}
