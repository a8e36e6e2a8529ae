package pdgs.instruments.nomad;

import java.util.List;
import java.util.Optional;
import pdgs.base.Text;
import pdgs.instruments.Instrument;
import pdgs.instruments.Picture;
import pdgs.level1.assembly.Assembly;
import pdgs.mission.Catalogue;
import pdgs.simulate.Simulation;

/** ExoMars NOMAD: its UVIS frames and files, its simulation and its pictures. */
public final class Nomad implements Instrument {
  @Override
  public String mission() {
    return "nomad";
  }

  @Override
  public List<Assembly> assemblies() {
    return List.of(
        new Assembly("nomad_uvis_frame", UvisFrame::of), new Assembly("nomad_file", NomadFile::of));
  }

  @Override
  public Optional<Simulation> simulation(Catalogue layouts) {
    return layouts
        .type("nomad_so_science")
        .map(
            type ->
                (schedule, scenario, utc, random) ->
                    new NomadSimulation(schedule, scenario, random).addToSchedule());
  }

  @Override
  public List<Picture> pictures() {
    return List.of(
        spectra("SO"),
        spectra("LNO"),
        new Picture(
            "NOMAD UVIS frame", "l1_nomad_uvis_frame", "pixels", "\"columns\"", List.of(), 1));
  }

  /** A packet holds up to 24 spectra of 320 pixels. */
  private static Picture spectra(String channel) {
    return new Picture(
        "NOMAD " + channel + " spectra",
        "tm_nomad_" + Text.lower(channel) + "_science",
        "pixels",
        "320",
        List.of(),
        5);
  }
}
