package pdgs.instruments.earthcare;

import java.util.List;
import java.util.Optional;
import pdgs.instruments.Instrument;
import pdgs.instruments.Picture;
import pdgs.mission.Catalogue;
import pdgs.simulate.Simulation;

/** EarthCARE: its simulation, and the picture of MSI. */
public final class EarthCare implements Instrument {
  @Override
  public String mission() {
    return "earthcare";
  }

  @Override
  public Optional<Simulation> simulation(Catalogue layouts) {
    return layouts.type("str_adb").map(type -> new EarthCareSimulation());
  }

  @Override
  public List<Picture> pictures() {
    return List.of(
        new Picture(
            "MSI",
            "tm_msi_science",
            "len(pixels)",
            List.of(),
            Optional.of("data_source"),
            256,
            256));
  }
}
