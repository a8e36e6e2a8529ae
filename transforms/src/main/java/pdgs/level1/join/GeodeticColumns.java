package pdgs.level1.join;

import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.Vectors;
import pdgs.table.TableWriter;

/** The WGS84 coordinates of some positions. */
final class GeodeticColumns {
  /** Those of the rows last added. */
  final double[] latitudes = new double[Rows.MAX];

  private final double[] longitudes = new double[Rows.MAX];
  private final double[] heights = new double[Rows.MAX];
  private final RoundedColumns angles;
  private final RoundedColumns height;

  GeodeticColumns(TableWriter table) {
    angles = new RoundedColumns(table, Grid.DEGREES, "latitude", "longitude");
    height = new RoundedColumns(table, Grid.METRES, "height");
  }

  void add(Vectors positions, int count) {
    for (int i = 0; i < count; i++) {
      Geodetic point = Geodetic.of(positions.get(i));
      latitudes[i] = point.latitude();
      longitudes[i] = point.longitude();
      heights[i] = point.height();
    }
    angles.add(count, latitudes, longitudes);
    height.add(count, heights);
  }
}
