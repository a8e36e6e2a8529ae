package pdgs.instruments.earthcare;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import pdgs.mission.LocatedInstrument;
import pdgs.mission.file.MissionSource;
import pdgs.simulate.Scenario;
import pdgs.simulate.Schedule;
import pdgs.simulate.Simulation;
import pdgs.time.Utc;

/** EarthCARE's platform, and its instruments if they are asked for. */
final class EarthCareSimulation implements Simulation {
  @Override
  public void addTo(Schedule schedule, Scenario scenario, Utc utc, SplittableRandom random) {
    Spacecraft spacecraft = new Spacecraft(scenario.start(), utc, random);
    Housekeeping platform =
        new Housekeeping(
            schedule, scenario, spacecraft, new UnitFaults(scenario, random), utc, random);
    platform.addToSchedule();
    if (scenario.science()) {
      new Science(schedule, scenario, spacecraft, random).addToSchedule();
    }
    if (scenario.allReports()) {
      schedule.everyOtherLayout(platform.reportApid());
    }
  }

  @Override
  public boolean isScience(String layout) {
    return Science.LAYOUTS.contains(layout);
  }

  @Override
  public Optional<String> missionFile(MissionSource source) {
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
    for (LocatedInstrument instrument : source.mission().instruments()) {
      double back = instrument.name().equals("atlid") ? Math.toRadians(3) : 0;
      file.append(
          "  "
              + instrument.name()
              + ": {boresight: "
              + List.of(0 - Math.sin(back), 0.0, Math.cos(back))
              + ", assumed: false}\n");
    }
    return Optional.of(file.toString());
  }
}
