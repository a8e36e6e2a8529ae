package pdgs.jobs.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.ingest.store.StoreFormat;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Release;
import pdgs.jobs.manifest.ApidSum;
import pdgs.jobs.manifest.DaySpan;
import pdgs.jobs.manifest.ListedStore;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.ManifestSettings;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.manifest.TableCoverage;
import pdgs.jobs.plan.DayPlan;
import pdgs.jobs.plan.IndexEntry;
import pdgs.jobs.plan.StoreMatcher;
import pdgs.products.ProductFile;
import pdgs.table.Table;
import pdgs.text.Json;
import pdgs.time.UsedTimes;

/** Writes a day's {@link pdgs.jobs.manifest.Manifest}. */
public record ManifestWriter(Job job, StoreMatcher matcher, Removals removals) {
  /**
   * All but the revision, which is given when the day is published.
   *
   * @param earlier the day's published manifest, or an empty object
   * @param forced whether the day is built from its stores alone
   */
  public ObjectNode json(
      DayPlan plan,
      List<ProductFile> staged,
      List<Manifest.File> outputs,
      Tally tally,
      JsonNode earlier,
      boolean forced) {
    String label = job.baseline().label();
    ObjectNode json =
        Json.object()
            .put("format_version", Table.FORMAT_VERSION)
            .put("software_version", Release.VERSION)
            .put("date", plan.day().toString())
            .put("baseline", label.isEmpty() ? null : label)
            .put("revision", 0)
            .putNull("revision_time")
            .putNull("built_after");
    UsedTimes times = plan.times();
    for (String time : tally.bySubject(Measure.FIELD_TIMES).keySet()) {
      times = times.with(Long.parseLong(time));
    }
    json.set("settings", ManifestSettings.of(job, plan.day(), times));
    json.set(
        "span",
        DaySpan.of(
                staged.stream()
                    .filter(file -> file.table().equals(Manifest.PACKETS))
                    .map(ProductFile::staged)
                    .toList())
            .map(DaySpan::json)
            .orElse(null));
    ArrayNode inputs = json.putArray("inputs");
    plan.own().forEach(store -> inputs.add(own(store, plan)));
    plan.context().forEach(store -> inputs.add(input(store, "context")));
    carried(json.putArray("carried"), tally);
    goneAndWithdrawn(json, plan, tally, earlier, forced);
    json.set("lacked", Json.array(plan.lacked()));
    json.set("outputs", Manifest.File.json(outputs));
    json.set("apids", apids(tally));
    json.set("coverage", TableCoverage.json(tally));
    json.set("clock_seconds", Json.object(tally.bySubject(Measure.CLOCK_SECONDS)));
    json.set("undecoded", Json.object(undecoded(tally)));
    plan.allFingerprints()
        .map(HexFormat.of()::toHexDigits)
        .sorted()
        .forEach(json.putArray("fingerprints")::add);
    return json;
  }

  private void goneAndWithdrawn(
      ObjectNode json, DayPlan plan, Tally tally, JsonNode earlier, boolean forced) {
    ArrayNode gone = json.putArray("gone");
    ArrayNode withdrawn = Json.array(List.of());
    Set<String> superseded =
        plan.own().stream().map(store -> store.file().name()).collect(Collectors.toSet());
    superseded.removeAll(tally.bySubject(Measure.CARRIED).keySet());
    // Rows that come through another folder's level 0 name the stores that gave them there.
    Stream<ListedStore> inherited =
        plan.own().stream()
            .filter(store -> store.store().format().equals(StoreFormat.LEVEL_0))
            .flatMap(store -> ListedStore.behind(store.file().location()));
    Set<List<String>> seen = new HashSet<>();
    for (ListedStore store :
        Stream.concat(ListedStore.all(earlier), inherited)
            .filter(each -> seen.add(List.of(each.name(), each.sha256())))
            .toList()) {
      boolean present = matcher.has(store.sha256());
      if (store.isWithdrawn(removals) || (forced && !present)) {
        withdrawn.add(store.only("name", "sha256"));
      } else if (!present && !superseded.contains(store.name())) {
        gone.add(store.only("name", "path", "bytes", "sha256", "format", "packet_sum", "apids"));
      }
    }
    ArrayNode withdrawals = json.putArray("withdrawals");
    earlier.path("withdrawals").forEach(withdrawals::add);
    if (!withdrawn.isEmpty() || tally.total(Measure.WITHDRAWN) > 0) {
      withdrawals
          .addObject()
          .put("time", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
          .put("packets", tally.total(Measure.WITHDRAWN))
          .set("stores", withdrawn);
    }
  }

  /** The subject of a mismatch is its table, a colon and the cause. */
  private static Map<String, Long> undecoded(Tally tally) {
    Map<String, Long> tables = new TreeMap<>();
    tally
        .bySubject(Measure.MISMATCHES)
        .forEach(
            (cause, count) ->
                tables.merge(cause.substring(0, cause.indexOf(':')), count, Long::sum));
    tables.keySet().retainAll(tally.bySubject(Measure.DUE_NS).keySet());
    return tables;
  }

  private static ObjectNode own(IndexEntry entry, DayPlan plan) {
    ObjectNode json = input(entry, "own");
    json.put("packet_sum", entry.packetSum());
    if (entry.content().zerosFrom() < entry.file().size()) {
      json.put("zeros_from", entry.content().zerosFrom());
    }
    return json.set(
        "apids", ApidSum.json(plan.sums().getOrDefault(entry.file().location(), Map.of())));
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
