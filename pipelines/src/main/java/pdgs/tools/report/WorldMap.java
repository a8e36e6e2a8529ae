package pdgs.tools.report;

import java.util.ArrayList;
import java.util.List;

/** Draws on a graticule, with longitude and latitude to one scale. */
final class WorldMap {
  private static final double SCALE = 1.7;

  record Place(double latitude, double longitude) {
    static Place of(Row row, int column) {
      return new Place(row.real(column), row.real(column + 1));
    }

    double x() {
      return 44 + (longitude + 180) * SCALE;
    }

    double y() {
      return 8 + (90 - latitude) * SCALE;
    }
  }

  private WorldMap() {}

  static Html move(Place to) {
    return Html.of("M{} {}h0", to.x(), to.y());
  }

  /** Carries a path on, leaving by one edge and returning by the other at the date line. */
  static Html line(Place from, Place to) {
    double east = to.longitude() - from.longitude();
    if (Math.abs(east) <= 180) {
      return Html.of("L{} {}", to.x(), to.y());
    }
    double edge = east < 0 ? 180 : -180;
    double across = east + 2 * edge;
    double share = across == 0 ? 0 : (edge - from.longitude()) / across;
    Place exit = new Place(from.latitude() + share * (to.latitude() - from.latitude()), edge);
    return Html.of(
        "L{} {}{}L{} {}",
        exit.x(),
        exit.y(),
        move(new Place(exit.latitude(), -edge)),
        to.x(),
        to.y());
  }

  static Html dot(String kind, Place place) {
    return Html.of("<circle class='{}' cx='{}' cy='{}' r='3.5'/>", kind, place.x(), place.y());
  }

  static Html svg(List<Html> marks) {
    List<Html> grid = new ArrayList<>();
    for (int longitude = -180; longitude <= 180; longitude += 30) {
      Place foot = new Place(-90, longitude);
      grid.add(
          Html.of(
              "<path class='grid' d='M{} 8V{}'/><text class='mid' x='{}' y='{}'>{}</text>",
              foot.x(),
              foot.y(),
              foot.x(),
              foot.y() + 17,
              degrees(longitude, "E", "W")));
    }
    for (int latitude = -90; latitude <= 90; latitude += 30) {
      Place end = new Place(latitude, 180);
      grid.add(
          Html.of(
              "<path class='grid' d='M44 {}H{}'/><text class='end' x='38' y='{}'>{}</text>",
              end.y(),
              end.x(),
              end.y() + 4,
              degrees(latitude, "N", "S")));
    }
    return Html.of(
        "<svg role='img' aria-label='Ground track' viewBox='0 0 676 338'>{}{}</svg>", grid, marks);
  }

  private static String degrees(int angle, String positive, String negative) {
    return Math.abs(angle) + "°" + (angle % 180 == 0 ? "" : angle > 0 ? positive : negative);
  }
}
