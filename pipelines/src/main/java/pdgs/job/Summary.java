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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.geometry.EarthOrientation;
import pdgs.level1.Level1Settings;
import pdgs.mission.MissionSource;
import pdgs.products.ProductFile;
import pdgs.products.StagedProducts;
import pdgs.storage.InputFile;
import pdgs.table.Table;

/** What a run read and wrote, for people and for scripts. */
public record Summary(
    MissionSource mission, Level1Settings level1, List<InputFile> inputs, StagedProducts products) {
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

  /** Refuses a run that must not be published. */
  void check() {
    if (BYTES.stream().mapToLong(entry -> total(entry.getValue())).sum()
        != total(Measure.INPUT_BYTES)) {
      throw new IllegalStateException("the input's bytes do not add up:\n" + text());
    }
    String where =
        inputs.size() == 1
            ? inputs.get(0).location().path()
            : "the " + Text.count(inputs.size(), "input file");
    String remedy =
        "; check --input, any --format, and --mission ("
            + String.join(", ", MissionSource.BUILT_IN)
            + " or a file)";
    if (total(Measure.PACKETS) == 0) {
      throw new Failure("no " + mission.name() + " packet in " + where + remedy);
    }
    if (total(Measure.DECODED) == 0
        && total(Measure.INVALID_TIMES) > total(Measure.PACKETS) - total(Measure.UNTIMED)) {
      throw new Failure(
          "the packets in "
              + where
              + " have neither the times nor the layouts of "
              + mission.name()
              + remedy);
    }
  }

  public List<String> warnings() {
    Tally tally = products.tally();
    List<String> warnings = new ArrayList<>();
    if (mission.mission().clockIsNominal()) {
      warnings.add(
          "the on-board clock runs free, so times from its nominal epoch can be minutes off; give its kernel with --clock");
    }
    if (mission.mission().starTrackers().isEmpty() && total(Measure.POSITIONS) > 0) {
      warnings.add(
          "l1_attitude is skipped: the mission gives no mounting of the trackers; add star_trackers to a mission file");
    }
    if (total(Measure.ORBIT_OUTLIERS) > 0) {
      warnings.add(
          Text.count(total(Measure.ORBIT_OUTLIERS), "solution")
              + " of l1_orbit jumped off the orbit: marked as outlier, and not used");
    }
    EarthOrientation eop = level1.earthOrientation();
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
                + mission.name()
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
    if (!mission.mission().catalogue().types().isEmpty()) {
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
    line(
        text,
        "Input",
        Text.count(inputs.size(), "file") + ", " + Text.count(total(Measure.INPUT_BYTES), "byte"));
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
      line(
          text,
          "Frames",
          number(total(Measure.FRAMES))
              + " read ("
              + number(total(Measure.CORRECTED_FRAMES))
              + " corrected), "
              + number(total(Measure.UNCORRECTABLE_FRAMES))
              + " uncorrectable, "
              + number(total(Measure.LOST_FRAMES))
              + " lost by their counters");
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
            .put("mission", mission.name())
            .put("files", inputs.size());
    days().forEach(json.putArray("days")::add);
    ObjectNode bytes = json.putObject("bytes").put("input", total(Measure.INPUT_BYTES));
    BYTES.forEach(entry -> bytes.put(entry.getKey(), total(entry.getValue())));
    json.putObject("packets")
        .put("kept", total(Measure.PACKETS))
        .put("decoded", total(Measure.DECODED))
        .put("untimed", total(Measure.UNTIMED))
        .put("duplicate", total(Measure.DUPLICATES))
        .put("idle", total(Measure.IDLE_PACKETS))
        .put("missing", total(Measure.MISSING_PACKETS));
    json.putObject("frames")
        .put("read", total(Measure.FRAMES))
        .put("corrected", total(Measure.CORRECTED_FRAMES))
        .put("uncorrectable", total(Measure.UNCORRECTABLE_FRAMES))
        .put("lost", total(Measure.LOST_FRAMES));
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
