package pdgs.tools.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.tools.sql.Interval;

/** Each APID's share of packets present, in all and over time. */
final class Completeness {
  private static final int MAX_APIDS = 40;
  private static final double ROW = 19;
  private static final List<String> SHADES =
      List.of("none", "full", "most", "part", "few", "lost", "silent");

  /** An outage said to be longer than this comes of a wrong time stamp. */
  private static final int LONGEST_OUTAGE_DAYS = 366;

  private Completeness() {}

  static Section section(Tables tables, @Nullable TimeAxis axis, ApidTables names) {
    tables.run(
        """
        create table apids as
        select apid, packets, coalesce(missing, 0) missing, untimed, off_axis,
          packets / (packets + coalesce(missing, 0)) present
        from (select apid, count(*) packets, count(*) - count(t) untimed,
                count(*) filter (not %s) off_axis from l0_packets group by apid)
        left join (select apid, sum(missing_packets) missing from l0_gaps group by apid) using (apid)
        """
            .formatted(axis == null ? "true" : axis.holds()));
    Row all = tables.row("select count(*), sum(packets), sum(untimed), sum(off_axis) from apids");
    List<Row> apids =
        tables.rows(
            "select apid, packets, missing, untimed from apids order by present, packets desc, apid limit "
                + MAX_APIDS);
    List<Section.Tile> tiles = new ArrayList<>();
    tiles.add(
        axis == null
            ? Section.Tile.unknown("Span", "no packet has a time")
            : new Section.Tile(
                "Span",
                Formats.duration(axis.last() - axis.first()),
                all.whole(3) > 0
                    ? Text.count(all.whole(3), "packet") + " timed far outside it"
                    : "first to last packet",
                all.whole(3) > 0));
    tiles.add(
        new Section.Tile(
            "Packets",
            all.count(1),
            Text.count(all.whole(0), "APID") + ", " + all.count(2) + " untimed",
            apids.isEmpty()));
    if (apids.isEmpty()) {
      tiles.add(Section.Tile.unknown("Worst completeness", "no packets"));
      return new Section("completeness", "Completeness", Html.note("No packets."), tiles);
    }
    Row worst = apids.get(0);
    tiles.add(
        new Section.Tile(
            "Worst completeness",
            share(worst),
            worst.whole(2) > 0
                ? "APID " + names.label(worst.whole(0)) + ", " + worst.count(2) + " lost"
                : "no packet known lost",
            worst.whole(2) > 0));
    List<Row> ordered =
        apids.stream().sorted(Comparator.comparingLong(row -> row.whole(0))).toList();
    String note = Formats.shown(apids.size(), all.whole(0), "APID", "least complete");
    if (axis != null) {
      note +=
          " A bin is "
              + Formats.duration(axis.width())
              + ". Lost packets are spread over their outage.";
    }
    if (all.whole(2) > 0) {
      note += " Counted but not drawn: " + Text.count(all.whole(2), "packet") + " with no time.";
    }
    if (all.whole(3) > 0) {
      note +=
          " Counted but not drawn: "
              + Text.count(all.whole(3), "packet")
              + " timed far from the rest, which --from and --to can show.";
    }
    Map<Long, List<Row>> bins =
        axis == null
            ? Map.of()
            : bins(tables, axis, ordered).stream()
                .collect(Collectors.groupingBy(row -> row.whole(0)));
    Map<Long, List<Silence>> silences = new TreeMap<>();
    if (axis != null) {
      bins.forEach((apid, own) -> silences.put(apid, Silence.in(own, axis)));
    }
    tiles.add(Silence.tile(silences, names));
    Html figure =
        axis == null
            ? Html.table(
                ordered.stream()
                    .map(
                        row ->
                            List.of(
                                names.label(row.whole(0)), row.count(1), row.count(2), share(row)))
                    .toList(),
                "APID",
                "#Packets",
                "#Lost",
                "#Present")
            : timeline(axis, ordered, bins, silences, names);
    return new Section(
        "completeness", "Completeness", Html.of("{}{}", figure, Html.note(note)), tiles);
  }

  private static String share(Row apid) {
    return Formats.percent(apid.whole(1), apid.whole(1) + apid.whole(2));
  }

  private static Html timeline(
      TimeAxis axis,
      List<Row> apids,
      Map<Long, List<Row>> bins,
      Map<Long, List<Silence>> silences,
      ApidTables names) {
    List<Html> plot = new ArrayList<>();
    plot.add(
        Html.of(
            "<text y='12'>APID</text><text class='end' x='976' y='12'>Packets</text><text class='end' x='1040' y='12'>Present</text>"));
    double y = ROW * 1.5;
    for (Row apid : apids) {
      plot.add(
          Html.of(
              "<g id='apid-{}' transform='translate(0 {})'><text y='4'>{}</text>{}<text class='end' x='976' y='4'>{}</text><text class='end{}' x='1040' y='4'>{}</text></g>\n",
              apid.text(0),
              y,
              names.label(apid.whole(0)),
              apid.whole(3) == apid.whole(1)
                  ? Html.of("<text x='{}' y='4'>no packet has a time</text>", TimeAxis.LEFT)
                  : strip(
                      axis,
                      bins.getOrDefault(apid.whole(0), List.of()),
                      silences.getOrDefault(apid.whole(0), List.of())),
              apid.count(1),
              apid.whole(2) > 0 ? " ink" : "",
              share(apid)));
      y += ROW;
    }
    return Html.of(
        "{}{}",
        Html.legend(
            "full",
            "all present",
            "most",
            "99% or more",
            "part",
            "90% or more",
            "few",
            "under 90%",
            "lost",
            "all lost",
            "silent",
            "long silence",
            "none",
            "no data, none known lost"),
        axis.chart("Share of packets present, by APID and time", y - ROW / 2, plot));
  }

  /**
   * Rows of APID, bin, packets present, packets lost, and those present that come unasked: no
   * report of a command or an event.
   */
  private static List<Row> bins(Tables tables, TimeAxis axis, List<Row> apids) {
    // A gap is filed where it ends, which may be after the last day chosen.
    boolean any =
        tables.open(
            "near_gaps", "l0_gaps", new Interval(axis.start(), axis.end() + 31 * Formats.DAY));
    return tables.rows(
        """
        with spans as (
          select apid, missing_packets, t,
            t - case when gps_ns - previous_gps_ns between 1000 and %s
                then (gps_ns - previous_gps_ns) // 1000 else 1 end as since
          from %s where missing_packets > 0 and t >= %s),
        spread as (
          select *, unnest(range(greatest(0, %s), least(%s, %s + 1))) as bin from spans),
        cells as (
          select apid, %s as bin, count(*) as present, 0.0::double as lost,
                 count(*) filter (coalesce(service_type, 0) not in (1, 5)) as regular
          from l0_packets where %s group by all
          union all
          select apid, bin, 0, missing_packets::double / (t - since)
            * (least(t, %3$s + (bin + 1) * %9$s) - greatest(since, %3$s + bin * %9$s)), 0
          from spread)
        select apid, bin, sum(present), sum(lost), sum(regular)
        from cells where apid in (%10$s) group by all
        """
            .formatted(
                LONGEST_OUTAGE_DAYS * Formats.DAY * 1000,
                any ? "near_gaps" : "l0_gaps",
                axis.start(),
                axis.bin("since"),
                axis.bins(),
                axis.bin("t"),
                axis.bin("t"),
                axis.holds(),
                axis.width(),
                apids.stream().map(row -> row.text(0)).collect(Collectors.joining(","))));
  }

  /** One path for each shade, with neighbouring bins merged, keeps the page small. */
  private static List<Html> strip(TimeAxis axis, List<Row> bins, List<Silence> silences) {
    int[] shades = new int[axis.bins()];
    bins.forEach(
        bin -> shades[(int) bin.whole(1)] = SHADES.indexOf(shade(bin.real(2), bin.real(3))));
    for (Silence silence : silences) {
      for (int bin = silence.from(); bin < silence.until(); bin++) {
        shades[bin] = shades[bin] == 0 ? SHADES.indexOf("silent") : shades[bin];
      }
    }
    List<List<Html>> runs = SHADES.stream().<List<Html>>map(shade -> new ArrayList<>()).toList();
    int start = 0;
    for (int end = 1; end <= shades.length; end++) {
      if (end == shades.length || shades[end] != shades[start]) {
        runs.get(shades[start])
            .add(Html.of("M{} 0H{}", Math.round(axis.x(start)), Math.round(axis.x(end))));
        start = end;
      }
    }
    return IntStream.range(0, SHADES.size())
        .filter(shade -> !runs.get(shade).isEmpty())
        .mapToObj(
            shade -> Html.of("<path class='strip {}' d='{}'/>", SHADES.get(shade), runs.get(shade)))
        .toList();
  }

  private static String shade(double present, double lost) {
    if (lost <= 0) {
      return present > 0 ? "full" : "none";
    }
    double share = present / (present + lost);
    return share >= 0.99 ? "most" : share >= 0.9 ? "part" : share > 0 ? "few" : "lost";
  }
}
