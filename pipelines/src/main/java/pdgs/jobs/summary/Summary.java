package pdgs.jobs.summary;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.jobs.job.Job;
import pdgs.jobs.manifest.Revision;
import pdgs.jobs.manifest.TableCoverage;
import pdgs.jobs.publish.ManifestWriter;
import pdgs.products.ProductFile;
import pdgs.products.StagedProducts;
import pdgs.table.Table;
import pdgs.text.Json;

/**
 * What a run read and wrote, for people and for scripts.
 *
 * @param built the days that were built, some of which may now be empty
 * @param revisions of those whose files changed
 * @param current the days that were already up to date
 * @param notes warnings that no count shows
 * @param failures why each store or day that failed did
 */
public record Summary(
    Job job,
    int files,
    StagedProducts products,
    List<LocalDate> built,
    List<Revision> revisions,
    List<LocalDate> current,
    List<String> notes,
    List<String> failures,
    Threshold threshold) {
  private static final List<Map.Entry<String, Measure>> BYTES =
      List.of(
          Map.entry("packet", Measure.PACKET_BYTES),
          Map.entry("duplicate", Measure.DUPLICATE_BYTES),
          Map.entry("idle", Measure.IDLE_BYTES),
          Map.entry("framing", Measure.FRAMING_BYTES),
          Map.entry("reject", Measure.REJECT_BYTES));

  private long total(Measure measure) {
    return products.tally().total(measure);
  }

  public static long accountedBytes(Tally tally) {
    return BYTES.stream().mapToLong(entry -> tally.total(entry.getValue())).sum();
  }

  public List<String> warnings() {
    return Stream.concat(notes.stream(), new Warnings(job, products).all().stream()).toList();
  }

  private SortedMap<String, Long> rows() {
    return products.files().stream()
        .collect(
            Collectors.groupingBy(
                ProductFile::table, TreeMap::new, Collectors.summingLong(ProductFile::rows)));
  }

  private List<String> days() {
    return products.byDay().keySet().stream().map(LocalDate::toString).toList();
  }

  private List<String> emptied() {
    Set<LocalDate> filled = products.byDay().keySet();
    return built.stream().filter(day -> !filled.contains(day)).map(LocalDate::toString).toList();
  }

  /** The days that were built to the rows that they had. */
  private List<LocalDate> unchanged() {
    Set<LocalDate> revised = revisions.stream().map(Revision::date).collect(Collectors.toSet());
    return built.stream().filter(day -> !revised.contains(day)).toList();
  }

  private long kept() {
    return total(Measure.PACKETS) + total(Measure.UNREADABLE);
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    List<String> days = days();
    if (built.isEmpty()) {
      return "Nothing was built; "
          + Text.count(current.size(), "day")
          + " up to date"
          + (failures.isEmpty() ? "" : ", " + Text.count(failures.size(), "failure"))
          + ".\n";
    }
    line(
        text,
        "Input",
        Text.count(files, "file") + ", " + Text.count(accountedBytes(products.tally()), "byte"));
    line(
        text,
        "Bytes",
        BYTES.stream()
            .map(entry -> number(total(entry.getValue())) + " " + entry.getKey())
            .collect(Collectors.joining(" + ")));
    line(
        text,
        "Packets",
        number(kept())
            + " kept ("
            + number(total(Measure.DECODED))
            + " decoded, "
            + number(total(Measure.UNTIMED))
            + " untimed), "
            + Text.count(total(Measure.DUPLICATES), "duplicate")
            + ", "
            + number(total(Measure.IDLE_PACKETS))
            + " idle");
    line(
        text,
        "Carried",
        total(Measure.CARRIED) == 0
            ? ""
            : Text.count(total(Measure.CARRIED), "packet")
                + " carried over from published level 0");
    line(
        text,
        "Withdrawn",
        job.force() || total(Measure.WITHDRAWN) > 0
            ? Text.count(total(Measure.WITHDRAWN), "packet")
            : "");
    if (total(Measure.FRAMES) + total(Measure.UNCORRECTABLE_FRAMES) > 0) {
      line(text, "Frames", frames(this::total));
    }
    line(text, "Gaps", new GapCounts(products.tally()).text());
    line(
        text,
        "Coverage",
        TableCoverage.of(products.tally()).entrySet().stream()
            .map(table -> table.getKey() + " " + table.getValue().percent())
            .collect(Collectors.joining(", ")));
    line(text, "Positions", counts(Measure.POSITIONS));
    line(text, "Footprints", new FootprintCounts(products.tally()).text());
    line(text, "Limits", new LimitCounts(products.tally()).text());
    line(text, "Clock", new Level1Counts(products.tally()).clock());
    line(text, "Invalid", new Level1Counts(products.tally()).invalid());
    line(
        text,
        "Days",
        days.size() <= 4
            ? String.join(", ", days)
            : days.size() + ", from " + days.get(0) + " to " + days.get(days.size() - 1));
    line(text, "Emptied", String.join(", ", emptied()));
    line(
        text,
        "Unchanged",
        unchanged().isEmpty()
            ? ""
            : Text.count(unchanged().size(), "day") + " built to the same rows, and not published");
    line(text, "Up to date", current.isEmpty() ? "" : Text.count(current.size(), "day"));
    line(text, "Failures", failures.isEmpty() ? "" : number(failures.size()));
    int width = rows().keySet().stream().mapToInt(String::length).max().orElse(0);
    rows()
        .forEach(
            (table, rows) ->
                text.append("  ")
                    .append(table)
                    .append(" ".repeat(width - table.length()))
                    .append(String.format(Locale.ROOT, " %,13d%n", rows)));
    return text.toString();
  }

  public static String frames(ToLongFunction<Measure> total) {
    return number(total.applyAsLong(Measure.FRAMES))
        + " read ("
        + number(total.applyAsLong(Measure.CORRECTED_FRAMES))
        + " corrected), "
        + number(total.applyAsLong(Measure.UNCORRECTABLE_FRAMES))
        + " uncorrectable, "
        + number(total.applyAsLong(Measure.LOST_FRAMES))
        + " lost by their counters";
  }

  public static ObjectNode framesJson(ToLongFunction<Measure> total) {
    return Json.object()
        .put("read", total.applyAsLong(Measure.FRAMES))
        .put("corrected", total.applyAsLong(Measure.CORRECTED_FRAMES))
        .put("uncorrectable", total.applyAsLong(Measure.UNCORRECTABLE_FRAMES))
        .put("lost", total.applyAsLong(Measure.LOST_FRAMES));
  }

  private String counts(Measure measure) {
    return products.tally().bySubject(measure).entrySet().stream()
        .map(entry -> number(entry.getValue()) + " " + entry.getKey())
        .collect(Collectors.joining(", "));
  }

  private static void line(StringBuilder text, String label, String value) {
    if (!value.isEmpty()) {
      text.append(String.format(Locale.ROOT, "%-10s %s%n", label, value));
    }
  }

  private static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  public ObjectNode json() {
    Tally tally = products.tally();
    ObjectNode json =
        Json.object()
            .put("format_version", Table.FORMAT_VERSION)
            .put("mission", job.mission().name())
            .put("files", files);
    days().forEach(json.putArray("days")::add);
    current.stream().map(LocalDate::toString).forEach(json.putArray("up_to_date")::add);
    emptied().forEach(json.putArray("emptied")::add);
    json.set("unchanged", Json.array(unchanged()));
    revisions.stream().map(Revision::json).forEach(json.putArray("revisions")::add);
    failures.forEach(json.putArray("failures")::add);
    ObjectNode bytes = json.putObject("bytes").put("input", accountedBytes(products.tally()));
    BYTES.forEach(entry -> bytes.put(entry.getKey(), total(entry.getValue())));
    json.putObject("packets")
        .put("kept", kept())
        .put("carried", total(Measure.CARRIED))
        .put("unreadable", total(Measure.UNREADABLE))
        .put("withdrawn", total(Measure.WITHDRAWN))
        .put("corrected", total(Measure.CORRECTED))
        .put("decoded", total(Measure.DECODED))
        .put("untimed", total(Measure.UNTIMED))
        .put("duplicate", total(Measure.DUPLICATES))
        .put("idle", total(Measure.IDLE_PACKETS))
        .put("missing", total(Measure.MISSING_PACKETS));
    json.set("gaps", new GapCounts(tally).kinds());
    json.set("counters", new GapCounts(tally).habits());
    json.set("frames", framesJson(this::total));
    json.set("apids", ManifestWriter.apids(tally));
    json.set("coverage", TableCoverage.json(tally));
    json.set("rows", Json.object(rows()));
    Stream.of(
            Measure.POSITIONS,
            Measure.FOOTPRINTS,
            Measure.UNLOCATED,
            Measure.UNEQUAL_LISTS,
            Measure.CLOCK_SECONDS,
            Measure.ORBIT_OUTLIERS,
            Measure.ATTITUDE_OUTLIERS,
            Measure.INVALID_SOLUTIONS,
            Measure.INVALID_ATTITUDES,
            Measure.REJECT_BYTES,
            Measure.NOTES,
            Measure.MISMATCHES,
            Measure.LONG_PACKETS,
            Measure.NO_LAYOUT,
            Measure.UNNAMED_VALUES,
            Measure.INCOMPLETE_ITEMS,
            Measure.INCOMPLETE_GROUPS,
            Measure.SHARED_PACKETS,
            Measure.OUT_OF_LIMITS,
            Measure.UNLISTED_VIOLATIONS,
            Measure.INVALID_TIMES)
        .forEach(
            measure ->
                json.set(
                    measure == Measure.MISMATCHES ? "misfits" : Text.lower(measure.name()),
                    Json.object(tally.bySubject(measure))));
    job.mission().mission().warnings().forEach(json.putArray("definition_warnings")::add);
    return json;
  }
}
