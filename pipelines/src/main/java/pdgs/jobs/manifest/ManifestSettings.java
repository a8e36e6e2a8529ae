package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import pdgs.base.Digests;
import pdgs.jobs.job.Job;
import pdgs.mission.OrbitSource;
import pdgs.mission.file.MissionSource;
import pdgs.text.Json;
import pdgs.time.ClockFile;
import pdgs.time.ClockKernel;
import pdgs.time.Utc;

/** A manifest's {@code settings}. */
public final class ManifestSettings {
  private ManifestSettings() {}

  public static ObjectNode of(Job job, LocalDate day) {
    MissionSource mission = job.mission();
    String eop = job.level1().earthOrientation().name();
    String gravity = job.level1().gravity().name();
    List<Utc.Step> leaps = mission.utc().steps();
    ObjectNode settings =
        Json.object()
            .put("digest", job.digest(day))
            .put("reading_digest", job.readerDigest())
            .put("mission", mission.name())
            .put("max_gap", job.level1().maxGapNs(mission.mission()) / 1e9)
            .put("gravity", gravity.isEmpty() ? null : gravity)
            .put("eop", eop.isEmpty() ? null : eop)
            .put("last_leap_second", leaps.get(leaps.size() - 1).date().minusDays(1).toString());
    OrbitSource orbit = mission.mission().orbit();
    if (orbit != null) {
      settings
          .putObject("orbit")
          .put("period", orbit.periodNs() / 1e9)
          .put("max_residual", orbit.maxResidual());
    }
    ObjectNode definitions = settings.putObject("files");
    mission.hashes().forEach(definitions::put);
    ClockFile kernel = mission.clockKernel();
    ObjectNode clock =
        settings
            .putObject("clock")
            .put(
                "source",
                kernel != null
                    ? "kernel"
                    : mission.mission().clockIsNominal() ? "nominal epoch" : "synchronised");
    if (kernel != null && mission.mission().clock() instanceof ClockKernel chosen) {
      clock
          .put("file", chosen.name())
          .put("sha256", Digests.sha256(kernel.document().text()))
          .put("id", chosen.id());
    }
    return settings;
  }
}
