package pdgs.instruments.earthcare;

import java.util.List;
import java.util.Optional;
import pdgs.instruments.ExplorerProducts;
import pdgs.instruments.ExplorerProducts.Level0Type;
import pdgs.instruments.Instrument;
import pdgs.instruments.Picture;
import pdgs.mission.Catalogue;
import pdgs.simulate.Simulation;

/** EarthCARE: its simulation, its Earth Explorer products, and its pictures. */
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
  public Optional<ExplorerProducts> explorerProducts() {
    return Optional.of(
        new ExplorerProducts(
            "ECA",
            "EarthCARE",
            "EXAA",
            List.of(
                science(
                    "ATL_NOM_0_", "ATLID", "atlid_science", "atlid_coalignment", "atlid_telemetry"),
                science("BBR_NOM_0_", "BBR", "bbr_science", "bbr_raw"),
                science("CPR_NOM_0_", "CPR", "cpr_science", "cpr_status"),
                science("MSI_NOM_0_", "MSI", "msi_science", "msi_buffers"),
                // ESA's definition of the product cannot read past any other report.
                new Level0Type(
                    "TLM_NOM_0_",
                    "Annotated star tracker and GPS packets",
                    List.of("str_adb", "gpsr_nav_sol"),
                    false))));
  }

  private static Level0Type science(String name, String instrument, String... layouts) {
    return new Level0Type(
        name, "Annotated " + instrument + " source packets", List.of(layouts), true);
  }

  @Override
  public List<Picture> pictures() {
    return List.of(
        Picture.strip("MSI", "tm_msi_science", "pixels", "band", "data_source"),
        Picture.strip("ATLID", "tm_atlid_science", "samples"),
        Picture.strip("CPR", "tm_cpr_science", "echo"));
  }
}
