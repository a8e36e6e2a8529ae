package pdgs.jobs.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Release;
import pdgs.jobs.manifest.ManifestSettings;
import pdgs.jobs.manifest.TableCoverage;
import pdgs.jobs.plan.DayPlan;
import pdgs.jobs.plan.IndexEntry;
import pdgs.products.ProductFile;
import pdgs.table.Table;
import pdgs.text.Json;

/** Writes a day's {@link pdgs.jobs.manifest.Manifest}. */
public final class ManifestWriter {
  private ManifestWriter() {}

  static byte[] bytes(Job job, DayPlan plan, List<ProductFile> files, Tally tally) {
    ObjectNode json =
        Json.object()
            .put("format_version", Table.FORMAT_VERSION)
            .put("software_version", Release.VERSION)
            .put("date", plan.day().toString())
            .put("baseline", job.baseline().isEmpty() ? null : job.baseline());
    json.set("settings", ManifestSettings.of(job, plan.day()));
    ArrayNode inputs = json.putArray("inputs");
    plan.own().forEach(store -> inputs.add(input(store, "own")));
    plan.context().forEach(store -> inputs.add(input(store, "context")));
    carried(json.putArray("carried"), tally);
    ArrayNode outputs = json.putArray("outputs");
    files.forEach(
        file ->
            outputs
                .addObject()
                .put("path", file.path())
                .put("rows", file.rows())
                .put("bytes", file.bytes())
                .put("sha256", file.sha256()));
    json.set("apids", apids(tally));
    json.set("coverage", TableCoverage.json(tally));
    plan.fingerprints().stream()
        .map(HexFormat.of()::toHexDigits)
        .sorted()
        .forEach(json.putArray("fingerprints")::add);
    return Json.text(json).getBytes(UTF_8);
  }

  private static ObjectNode input(IndexEntry entry, String role) {
    String sha256 = entry.content().sha256();
    return Json.object()
        .put("name", entry.file().name())
        .put("path", entry.file().location().path())
        .put("bytes", entry.file().size())
        .put("sha256", sha256.isEmpty() ? null : sha256)
        .put("format", entry.store().format().toString())
        .put("role", role);
  }

  private static void carried(ArrayNode json, Tally tally) {
    Map<String, Long> packets = tally.bySubject(Measure.CARRIED);
    Map<String, Long> rejects = tally.bySubject(Measure.CARRIED_REJECTS);
    Stream.concat(packets.keySet().stream(), rejects.keySet().stream())
        .distinct()
        .sorted()
        .forEach(
            name ->
                json.addObject()
                    .put("name", name)
                    .put("packets", packets.getOrDefault(name, 0L))
                    .put("rejects", rejects.getOrDefault(name, 0L)));
  }

  /** Each APID's packets, and the share of all that were sent which they are. */
  public static ObjectNode apids(Tally tally) {
    ObjectNode apids = Json.object();
    Map<String, Long> missing = tally.bySubject(Measure.MISSING_PACKETS);
    tally.bySubject(Measure.PACKETS).entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> Integer.parseInt(entry.getKey())))
        .forEach(
            entry -> {
              long packets = entry.getValue();
              long lost = missing.getOrDefault(entry.getKey(), 0L);
              apids
                  .putObject(entry.getKey())
                  .put("packets", packets)
                  .put("missing", lost)
                  .put("completeness", (double) packets / (double) (packets + lost));
            });
    return apids;
  }
}
