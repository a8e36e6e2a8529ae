package pdgs.tools.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.job.Release;
import pdgs.jobs.manifest.Manifest;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.tools.sql.Database;
import pdgs.tools.sql.Interval;

/** The whole page, which needs no script and no network. */
public final class Report {
  private Report() {}

  public static String page(ProductTree products, Interval interval, Consumer<String> warnings) {

    List<LocalDate> days = products.days().stream().filter(interval::touches).toList();
    if (days.isEmpty()) {
      throw new Failure(products.root() + " has no products on those days; check --from and --to");
    }
    try (Database database = new Database(warnings)) {
      Tables tables = new Tables(products, interval, database);
      if (!tables.open("l0_packets")) {
        tables.run(
            "create table l0_packets (t bigint, date date, gps_ns bigint, apid int, sequence_count int, service_type int, service_subtype int)");
      }
      if (!tables.open("l0_gaps")) {
        tables.run(
            "create table l0_gaps (t bigint, apid int, gps_ns bigint, previous_gps_ns bigint, missing_packets bigint, kind varchar)");
      }
      TimeAxis axis = TimeAxis.of(tables);
      if (axis == null && !interval.isWholeDays()) {
        throw new Failure(products.root() + " has no packet at those times; check --from and --to");
      }
      ApidTables names = ApidTables.of(products, interval);
      List<Section> sections =
          List.of(
              Completeness.section(tables, axis, names),
              Silences.section(products, days),
              Losses.gaps(tables, names),
              Losses.rejects(tables),
              GroundTrack.section(tables, axis),
              Attitude.section(tables, axis, warnings),
              Outliers.section(tables),
              ClockSection.section(products, days),
              LimitSection.section(tables),
              Events.section(tables, names),
              QuickLook.section(tables, axis));
      String span =
          axis == null
              ? "No packet has a time"
              : Formats.time(axis.first()) + " to " + Formats.time(axis.last()) + " UTC";
      return Html.of(
              """
              <!doctype html>
              <html lang='en'><head><meta charset='utf-8'>
              <meta http-equiv='Content-Security-Policy' content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
              <meta name='viewport' content='width=device-width, initial-scale=1'>
              <title>Telemetry report: {}</title><style>{}</style></head>
              <body><header><h1>Telemetry report</h1><p>{}{}</p></header>
              {}{}<nav>{}</nav><main>{}</main><footer>pdgs {}</footer></body></html>
              """,
              span,
              style(),
              mission(products, days),
              span,
              unfinished(products, days),
              interval.isWholeDays()
                  ? Html.NONE
                  : Html.note(
                      "Coverage, the clock, rejects and packets with no time are counted for whole days."),
              sections.stream().map(Section::tileLinks).toList(),
              sections.stream().map(Section::html).toList(),
              Release.VERSION)
          .toString();
    }
  }

  private static String mission(ProductTree products, List<LocalDate> days) {
    Location manifest = products.manifest(days.get(days.size() - 1));
    String name = manifest.exists() ? Manifest.read(manifest).mission().name() : "";
    return name.isEmpty() ? "" : name.substring(name.lastIndexOf('/') + 1) + " · ";
  }

  /** A day's manifest is written last, so the figures of a day without one may be partial. */
  private static Html unfinished(ProductTree products, List<LocalDate> days) {
    List<LocalDate> open = days.stream().filter(day -> !products.manifest(day).exists()).toList();
    return open.isEmpty()
        ? Html.NONE
        : Html.of(
            "<p class='attention'>No manifest for {}, from {}: the figures may be partial.</p>",
            Text.count(open.size(), "day"),
            open.get(0));
  }

  private static Html style() {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      return Html.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
