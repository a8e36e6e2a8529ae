package pdgs.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.geometry.EarthOrientation;
import pdgs.products.ProductFile;
import pdgs.products.StagedProducts;
import pdgs.table.Table;

/**
 * What a run read and wrote, for people and for scripts.
 *
 * @param current the days that were already up to date
 * @param failures why each store or day that failed did
 */
public record Summary(
    Job job, int files, StagedProducts products, List<Integer> current, List<String> failures) {
  private static final List<Map.Entry<String, Measure>> BYTES =
      List.of(
          Map.entry("packet", Measure.PACKET_BYTES),
          Map.entry("duplicate", Measure.DUPLICATE_BYTES),
          Map.entry("idle", Measure.IDLE_BYTES),
          Map.entry("framing", Measure.FRAMING_BYTES),
          Map.entry("reject", Measure.REJECT_BYTES));

  /** Warnings of one kind beyond this many are only counted. */
  private static final int MAX_LISTED = 10;

  private long total(Measure measure) {
    return products.tally().total(measure);
  }

  static long accountedBytes(Tally tally) {
    return BYTES.stream().mapToLong(entry -> tally.total(entry.getValue())).sum();
  }

  /**
   * Each APID and day, of those built or up to date, that has less than this share of its packets.
   */
  public List<String> shortfalls(double threshold, boolean ofCurrentDaysToo) {
    return Stream.concat(
            products.byDay().keySet().stream(),
            ofCurrentDaysToo ? current.stream() : Stream.empty())
        .sorted()
        .flatMap(
            day ->
                Manifest.read(job.products().manifest(day)).completeness().entrySet().stream()
                    .filter(apid -> apid.getValue() < threshold)
                    .map(
                        apid ->
                            String.format(
                                Locale.ROOT,
                                "APID %s has %.3f%% of its packets on %s",
                                apid.getKey(),
                                100 * apid.getValue(),
                                LocalDate.ofEpochDay(day))))
        .toList();
  }

  public List<String> warnings() {
    Tally tally = products.tally();
    List<String> warnings = new ArrayList<>();
    if (job.mission().mission().clockIsNominal() && !products.files().isEmpty()) {
      warnings.add(
          "the on-board clock runs free, so times from its nominal epoch can be minutes off; give its kernel with --clock");
    }
    if (job.mission().mission().starTrackers().isEmpty() && total(Measure.POSITIONS) > 0) {
      warnings.add(
          "l1_attitude is skipped: the mission gives no mounting of the trackers; add star_trackers to a mission file");
    }
    if (total(Measure.ORBIT_OUTLIERS) > 0) {
      warnings.add(
          Text.count(total(Measure.ORBIT_OUTLIERS), "solution")
              + " of l1_orbit jumped off the orbit: marked as outlier, and not used");
    }
    EarthOrientation eop = job.level1().earthOrientation();
    products.files().stream()
        .filter(
            file ->
                file.table().equals("l1_orbit") && !eop.name().isEmpty() && !eop.covers(file.day()))
        .findFirst()
        .ifPresent(
            file ->
                warnings.add(
                    eop.name()
                        + " does not cover "
                        + LocalDate.ofEpochDay(file.day())
                        + "; on such days UT1 = UTC"));
    SortedMap<String, Long> strays = tally.bySubject(Measure.INPUT_BYTES);
    strays.keySet().removeAll(tally.bySubject(Measure.FOUND_PACKETS).keySet());
    list(
        strays,
        warnings,
        (name, bytes) ->
            name
                + " holds no "
                + job.mission().name()
                + " packet; its "
                + Text.count(bytes, "byte")
                + " went to l0_rejects");
    list(
        tally.bySubject(Measure.MISFITS),
        warnings,
        (cause, count) -> Text.count(count, "packet") + " stayed in level 0, not fitting " + cause);
    list(
        tally.bySubject(Measure.INVALID_TIMES),
        warnings,
        (apid, count) ->
            "APID "
                + apid
                + " has "
                + Text.count(count, "packet")
                + " with an impossible time code, kept as untimed");
    list(
        tally.bySubject(Measure.UNNAMED_VALUES),
        warnings,
        (column, count) -> column + " has " + Text.count(count, "value") + " with no known name");
    list(
        tally.bySubject(Measure.INCOMPLETE_ITEMS),
        warnings,
        (table, count) ->
            table + " has " + Text.count(count, "incomplete item") + "; see its missing_ranges");
    if (!job.mission().mission().catalogue().types().isEmpty()) {
      list(
          tally.bySubject(Measure.NO_LAYOUT),
          warnings,
          (what, count) ->
              Text.count(count, "packet")
                  + " of "
                  + what
                  + " stayed in level 0: no layout matches");
    }
    return warnings;
  }

  private static void list(
      SortedMap<String, Long> counts,
      List<String> warnings,
      BiFunction<String, Long, String> wording) {
    counts.entrySet().stream()
        .limit(MAX_LISTED)
        .forEach(entry -> warnings.add(wording.apply(entry.getKey(), entry.getValue())));
    if (counts.size() > MAX_LISTED) {
      warnings.add(
          "and " + (counts.size() - MAX_LISTED) + " more of that kind; --json lists them all");
    }
  }

  private SortedMap<String, Long> rows() {
    return products.files().stream()
        .collect(
            Collectors.groupingBy(
                ProductFile::table, TreeMap::new, Collectors.summingLong(ProductFile::rows)));
  }

  private List<String> days() {
    return products.byDay().keySet().stream()
        .map(day -> LocalDate.ofEpochDay(day).toString())
        .toList();
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    List<String> days = days();
    if (days.isEmpty()) {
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
        number(total(Measure.PACKETS))
            + " kept ("
            + number(total(Measure.DECODED))
            + " decoded, "
            + number(total(Measure.UNTIMED))
            + " untimed), "
            + Text.count(total(Measure.DUPLICATES), "duplicate")
            + ", "
            + number(total(Measure.IDLE_PACKETS))
            + " idle");
    if (total(Measure.FRAMES) + total(Measure.UNCORRECTABLE_FRAMES) > 0) {
      line(text, "Frames", frames(this::total));
    }
    line(
        text,
        "Gaps",
        Text.count(total(Measure.GAPS), "gap")
            + ", "
            + Text.count(total(Measure.MISSING_PACKETS), "packet")
            + " missing, "
            + Text.count(total(Measure.RESTARTS), "counter restart"));
    line(text, "Positions", counts(Measure.POSITIONS));
    line(
        text,
        "Days",
        days.size() <= 4
            ? String.join(", ", days)
            : days.size() + ", from " + days.get(0) + " to " + days.get(days.size() - 1));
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

  public String json() {
    Tally tally = products.tally();
    ObjectNode json =
        Json.object()
            .put("format_version", Table.FORMAT_VERSION)
            .put("mission", job.mission().name())
            .put("files", files);
    days().forEach(json.putArray("days")::add);
    current.stream()
        .map(day -> LocalDate.ofEpochDay(day).toString())
        .forEach(json.putArray("up_to_date")::add);
    failures.forEach(json.putArray("failures")::add);
    ObjectNode bytes = json.putObject("bytes").put("input", accountedBytes(products.tally()));
    BYTES.forEach(entry -> bytes.put(entry.getKey(), total(entry.getValue())));
    json.putObject("packets")
        .put("kept", total(Measure.PACKETS))
        .put("decoded", total(Measure.DECODED))
        .put("untimed", total(Measure.UNTIMED))
        .put("duplicate", total(Measure.DUPLICATES))
        .put("idle", total(Measure.IDLE_PACKETS))
        .put("missing", total(Measure.MISSING_PACKETS));
    json.set("frames", framesJson(this::total));
    json.set("apids", apids(tally));
    json.set("rows", Json.object(rows()));
    Stream.of(
            Measure.POSITIONS,
            Measure.REJECT_BYTES,
            Measure.MISFITS,
            Measure.NO_LAYOUT,
            Measure.UNNAMED_VALUES,
            Measure.INCOMPLETE_ITEMS,
            Measure.INVALID_TIMES)
        .forEach(
            measure -> json.set(Text.lower(measure.name()), Json.object(tally.bySubject(measure))));
    warnings().forEach(json.putArray("warnings")::add);
    return Json.text(json);
  }

  /** Each APID's packets, and the share of all that were sent which they are. */
  static ObjectNode apids(Tally tally) {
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
