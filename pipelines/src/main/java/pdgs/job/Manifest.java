package pdgs.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import pdgs.base.Document;
import pdgs.base.Tally;
import pdgs.level1.Level1Settings;
import pdgs.mission.MissionSource;
import pdgs.products.ProductFile;
import pdgs.table.Table;

/** The record of how a day was built, and of its files. */
final class Manifest {
  private Manifest() {}

  static byte[] of(
      int day, MissionSource mission, Level1Settings level1, List<ProductFile> files, Tally tally) {
    ObjectNode manifest =
        Json.object()
            .put("format_version", Table.FORMAT_VERSION)
            .put("software_version", Release.VERSION)
            .put("date", LocalDate.ofEpochDay(day).toString());
    ObjectNode settings =
        manifest
            .putObject("settings")
            .put("mission", mission.name())
            .put("max_gap", level1.maxGapNs() / 1e9);
    Document kernel = mission.clockKernel();
    ObjectNode clock =
        settings
            .putObject("clock")
            .put(
                "source",
                kernel != null
                    ? "kernel"
                    : mission.mission().clockIsNominal() ? "nominal epoch" : "synchronised");
    if (kernel != null) {
      clock.put("file", kernel.name()).put("sha256", kernel.sha256());
    }
    ArrayNode outputs = manifest.putArray("outputs");
    files.forEach(
        file ->
            outputs
                .addObject()
                .put("path", file.path())
                .put("rows", file.rows())
                .put("bytes", file.bytes())
                .put("sha256", file.sha256()));
    manifest.set("apids", Summary.apids(tally));
    return Json.text(manifest).getBytes(UTF_8);
  }
}
