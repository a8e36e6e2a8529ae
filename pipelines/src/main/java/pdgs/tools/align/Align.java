package pdgs.tools.align;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.flight.clock.TimeStatus;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.flight.geometry.EarthRotation;
import pdgs.flight.geometry.OrbitFrame;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.State;
import pdgs.flight.screening.OutlierReason;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.ManifestSettings;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.TableReader;
import pdgs.text.Json;
import pdgs.time.Utc;
import pdgs.tools.sql.Interval;

/** Estimates the trackers' mounting from {@code l1_attitude_orbit}. */
public record Align(
    ProductTree products,
    Interval interval,
    EarthOrientation earth,
    Utc utc,
    Consumer<String> warnings) {
  public static final String TABLE = "l1_attitude_orbit";

  private static final List<String> COLUMNS =
      List.of(
          "time",
          "gps_ns",
          "unit",
          "qx",
          "qy",
          "qz",
          "qw",
          "x",
          "y",
          "z",
          "vx",
          "vy",
          "vz",
          "outlier_reason?",
          "time_status?",
          "clock_offset?",
          "aberration_corrected?");

  /** A mission file that extends the products' own. */
  public String missionFile() {
    List<LocalDate> days = products.days(TABLE).stream().filter(interval::touches).toList();
    JsonNode settings =
        days.stream()
            .map(products::manifest)
            .filter(Location::exists)
            .reduce((earlier, later) -> later)
            .map(manifest -> Manifest.json(manifest).path("settings"))
            .orElseGet(Json::object);
    OrbitFrame.Nadir nadir =
        settings.path("nadir").asText().equals("geodetic")
            ? OrbitFrame.Nadir.GEODETIC
            : OrbitFrame.Nadir.GEOCENTRIC;
    Sightings seen = read(nadir, false);
    if (seen.pairs.isEmpty()) {
      // A mounting that is far off puts every pair in conflict.
      Sightings all = read(nadir, true);
      seen = all.pairs.isEmpty() ? seen : all;
    }
    if (seen.units.isEmpty()) {
      throw new Failure(
          products.root()
              + " has no sound row of "
              + TABLE
              + " with a known time then; check the folder, --from and --to");
    }
    boolean hasEop = days.stream().allMatch(day -> earth.covers((int) day.toEpochDay()));
    return "# The trackers' mounting, estimated from "
        + utc.text(seen.first)
        + " to "
        + utc.text(seen.last)
        + ", with a "
        + Text.lower(nadir.name())
        + " nadir.\n"
        + "# An uncertainty holds 19 times in 20.\n"
        + (hasEop ? "" : "# With no --eop, the orbit frame is itself up to 14 arcseconds off.\n")
        + "extends: "
        + TextNode.valueOf(ManifestSettings.mission(settings))
        + "\n"
        + new Alignment(seen, warnings).section();
  }

  private Sightings read(OrbitFrame.Nadir nadir, boolean withConflicts) {
    Sightings seen = new Sightings(new EarthRotation(utc, earth), nadir);
    for (Location file : products.files(TABLE, interval::touches)) {
      try (TableReader row = new TableReader(file, COLUMNS)) {
        while (row.next()) {
          long time = row.getLong(1) - (row.isNull(15) ? 0 : Math.round(1e9 * row.getDouble(15)));
          if (row.getLong(0) >= interval.from()
              && row.getLong(0) < interval.until()
              && seen.wants(row.getInt(2), time)
              && (row.isNull(13) || (withConflicts && is(row, 13, OutlierReason.CONFLICT.label())))
              && !is(row, 14, TimeStatus.FREE.label())) {
            seen.add(
                row.getInt(2),
                time,
                new Quaternion(
                    row.getDouble(3), row.getDouble(4), row.getDouble(5), row.getDouble(6)),
                !row.isNull(16) && !row.getBoolean(16),
                row.isNull(7)
                    ? null
                    : new State(
                        Axes.of(axis -> row.getDouble(7 + axis)),
                        Axes.of(axis -> row.getDouble(10 + axis))));
          }
        }
      }
    }
    return seen;
  }

  private static boolean is(TableReader row, int column, String label) {
    return !row.isNull(column)
        && new String(row.getBytes(column), StandardCharsets.UTF_8).equals(label);
  }
}
