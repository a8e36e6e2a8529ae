package pdgs.instruments.cassis;

import java.util.List;
import java.util.Optional;
import pdgs.instruments.Instrument;
import pdgs.level1.assembly.Assembly;
import pdgs.mission.Catalogue;
import pdgs.simulate.Simulation;

/** ExoMars CaSSIS: its windows and its simulation. */
public final class Cassis implements Instrument {
  @Override
  public String mission() {
    return "cassis";
  }

  @Override
  public List<Assembly> assemblies() {
    return List.of(new Assembly("cassis_window", CassisWindow::of));
  }

  @Override
  public Optional<Simulation> simulation(Catalogue layouts) {
    return layouts
        .type("cassis_science")
        .map(
            type ->
                (schedule, scenario, utc, random) ->
                    new CassisSimulation(schedule, scenario, random).addToSchedule());
  }
}
