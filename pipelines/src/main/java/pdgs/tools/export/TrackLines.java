package pdgs.tools.export;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.time.GpsTime;

/**
 * A ground track as GeoJSON lines: thinned, and cut at outages and at the date line, as RFC 7946
 * asks.
 */
final class TrackLines {
  /** Some 200 km of a low orbit's track, which keeps a day's item near 100 kB. */
  private static final long STEP = 30 * GpsTime.SECOND;

  /** A longer step between solutions ends a line. */
  private static final long LONGEST = 300 * GpsTime.SECOND;

  private record Point(long gpsNs, double longitude, double latitude) {}

  private final List<List<Point>> lines = new ArrayList<>();

  /** The last that was given, if it was not kept. */
  private @Nullable Point passed;

  private @Nullable Point kept;

  /** Takes points in time order. */
  void add(long gpsNs, double longitude, double latitude) {
    Point point = new Point(gpsNs, longitude, latitude);
    Point last = passed != null ? passed : kept;
    if (last == null || gpsNs - last.gpsNs > LONGEST) {
      endLine();
      lines.add(new ArrayList<>());
      kept = null;
    }
    passed = point;
    if (kept == null || gpsNs - kept.gpsNs >= STEP) {
      keep(point);
    }
  }

  private void endLine() {
    if (passed != null) {
      keep(passed);
    }
  }

  private void keep(Point point) {
    if (kept != null && Math.abs(point.longitude - kept.longitude) > 180) {
      double edge = Math.copySign(180, kept.longitude);
      double across = point.longitude + 2 * edge - kept.longitude;
      double latitude =
          kept.latitude
              + (across == 0
                  ? 0
                  : (point.latitude - kept.latitude) * (edge - kept.longitude) / across);
      lines.get(lines.size() - 1).add(new Point(point.gpsNs, edge, latitude));
      lines.add(new ArrayList<>(List.of(new Point(point.gpsNs, -edge, latitude))));
    }
    lines.get(lines.size() - 1).add(point);
    kept = point;
    passed = null;
  }

  /** Gives an item its {@code geometry}, and its {@code bbox} if there is any. */
  void writeTo(ObjectNode item) {
    endLine();
    List<Point> all = lines.stream().flatMap(List::stream).toList();
    if (all.isEmpty()) {
      item.putNull("geometry");
      return;
    }
    ArrayNode coordinates =
        item.putObject("geometry").put("type", "MultiLineString").putArray("coordinates");
    for (List<Point> line : lines) {
      ArrayNode points = coordinates.addArray();
      // A line needs two points.
      (line.size() == 1 ? List.of(line.get(0), line.get(0)) : line)
          .forEach(
              point ->
                  points.addArray().add(rounded(point.longitude)).add(rounded(point.latitude)));
    }
    DoubleSummaryStatistics east =
        all.stream().mapToDouble(point -> rounded(point.longitude)).summaryStatistics();
    DoubleSummaryStatistics north =
        all.stream().mapToDouble(point -> rounded(point.latitude)).summaryStatistics();
    item.putArray("bbox")
        .add(east.getMin())
        .add(north.getMin())
        .add(east.getMax())
        .add(north.getMax());
  }

  /** To about a metre. */
  private static double rounded(double degrees) {
    return Math.rint(degrees * 1e5) / 1e5;
  }
}
