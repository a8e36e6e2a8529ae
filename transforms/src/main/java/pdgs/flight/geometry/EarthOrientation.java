package pdgs.flight.geometry;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * UT1 and polar motion, a value each day at 0 h UTC, from an IERS finals file. Between days it is a
 * cubic.
 */
public final class EarthOrientation implements Serializable {
  public static final int MAX_BYTES = 16 << 20;

  /** UT1 = UTC, and no polar motion. */
  public static final EarthOrientation NONE = new EarthOrientation("", 0, new double[0]);

  /** A line is split no further. The IERS's CSV has under 40. */
  private static final int MAX_COLUMNS = 1000;

  private static final int MJD_OF_1970 = 40_587;
  private static final double ARCSECOND = Math.toRadians(1.0 / 3600);

  /** The pole in radians, and UT1 minus UTC in seconds. */
  record Values(double x, double y, double ut1) {}

  private final String name;
  private final int firstDay;

  /** For each day: x and y in arcseconds, and UT1 minus UTC. */
  private final double[] table;

  private EarthOrientation(String name, int firstDay, double[] table) {
    this.name = name;
    this.firstDay = firstDay;
    this.table = table;
  }

  /**
   * Parses finals.all, finals2000A.all or their .data and .daily, in fixed columns or as the IERS's
   * CSV. Bulletin A's values are taken.
   */
  public static EarthOrientation parse(Document file) {
    List<String> header =
        List.of(
            Text.lower(file.text().lines().filter(line -> !line.isBlank()).findFirst().orElse(""))
                .split("[;,]", MAX_COLUMNS));
    int[] columns =
        Stream.of("mjd", "x_pole", "y_pole", "ut1-utc").mapToInt(header::indexOf).toArray();
    boolean csv = Arrays.stream(columns).allMatch(column -> column >= 0);
    DoubleStream.Builder table = DoubleStream.builder();
    int first = 0;
    int days = 0;
    Iterator<String> lines = file.text().lines().iterator();
    for (int i = 0; lines.hasNext(); i++) {
      String line = lines.next();
      if (line.isBlank() || line.startsWith("#")) {
        continue;
      }
      List<String> cells =
          csv
              ? cells(line, columns)
              : List.of(cut(line, 7, 15), cut(line, 18, 27), cut(line, 37, 46), cut(line, 58, 68));
      // The file runs on, with dates alone, beyond its last prediction.
      if (cells.get(0).equalsIgnoreCase("mjd") || (cells.get(3).isEmpty() && (csv || days > 0))) {
        continue;
      }
      if (!cells.stream().allMatch(cell -> cell.matches("[-+]?(\\d{1,5}|\\d{0,5}\\.\\d{1,12})"))
          || cells.stream().skip(1).anyMatch(cell -> Math.abs(Double.parseDouble(cell)) > 2)) {
        throw new Failure(
            file.name()
                + ":"
                + (i + 1)
                + ": not a line of an IERS finals file, such as finals2000A.all");
      }
      int day = (int) Double.parseDouble(cells.get(0)) - MJD_OF_1970;
      first = days == 0 ? day : first;
      if (day != first + days++) {
        throw new Failure(
            file.name() + ":" + (i + 1) + ": each line must be for the day after the last");
      }
      cells.stream().skip(1).mapToDouble(Double::parseDouble).forEach(table);
    }
    if (days < 2) {
      throw new Failure(
          file.name() + " has fewer than two days of Earth orientation; give an IERS finals file");
    }
    return new EarthOrientation(file.name(), first, table.build().toArray());
  }

  private static List<String> cells(String line, int[] columns) {
    String[] all = line.split(line.contains(";") ? ";" : ",", MAX_COLUMNS);
    return Arrays.stream(columns)
        .mapToObj(column -> column < all.length ? all[column].strip().replace(',', '.') : "")
        .toList();
  }

  private static String cut(String line, int from, int to) {
    return line.substring(Math.min(from, line.length()), Math.min(to, line.length())).strip();
  }

  /** The file's name; empty for {@link #NONE}. */
  public String name() {
    return name;
  }

  public boolean covers(int day) {
    return day >= firstDay && day + 1 < firstDay + table.length / 3;
  }

  /** The values on which a day's products depend. A newer file leaves most days' the same. */
  public String valuesFor(int day) {
    return covers(day)
        ? Arrays.toString(Arrays.copyOfRange(table, 3 * firstNode(day), 3 * lastNode(day) + 3))
        : "";
  }

  private int firstNode(int day) {
    return Math.max(0, day - firstDay - 1);
  }

  private int lastNode(int day) {
    return Math.min(table.length / 3 - 1, day - firstDay + 2);
  }

  /** The Earth's axis of turning at noon, in Earth-fixed axes. */
  public Vector3D axis(int day) {
    Values pole = at(day, 0.5);
    return new Vector3D(pole.x, -pole.y, 1);
  }

  /** UT1 minus UTC in seconds, at a fraction of a day; zero on a day that is not covered. */
  public double ut1(int day, double fraction) {
    return at(day, fraction).ut1;
  }

  /** The values at a fraction of a day; zeros on a day that the file does not cover. */
  Values at(int day, double fraction) {
    double[] sum = new double[3];
    double time = day - firstDay + fraction;
    for (int node = firstNode(day); covers(day) && node <= lastNode(day); node++) {
      double weight = 1;
      for (int other = firstNode(day); other <= lastNode(day); other++) {
        weight *= other == node ? 1 : (time - other) / (node - other);
      }
      sum[0] += weight * table[3 * node];
      sum[1] += weight * table[3 * node + 1];
      // Leap seconds are taken out, relative to this day.
      sum[2] +=
          weight
              * (table[3 * node + 2]
                  - Math.rint(table[3 * node + 2] - table[3 * (day - firstDay) + 2]));
    }
    return new Values(ARCSECOND * sum[0], ARCSECOND * sum[1], sum[2]);
  }
}
