package pdgs.flight.geometry;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * UT1 and polar motion, a value each day at 0 h UTC, from IERS finals files. Between days it is a
 * cubic.
 */
public final class EarthOrientation implements Serializable {
  public static final int MAX_BYTES = 16 << 20;

  /** UT1 = UTC, and no polar motion. */
  public static final EarthOrientation NONE = new EarthOrientation(List.of());

  /** A line is split no further. The IERS's CSV has under 40. */
  private static final int MAX_COLUMNS = 1000;

  private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d{1,5}|\\d{0,5}\\.\\d{1,12})");
  private static final int MJD_OF_1970 = 40_587;

  /** The CSV's first column of types is the pole's. The nutation's turns to predictions sooner. */
  private static final Pattern PREDICTION = Pattern.compile("(?i)^[^a-z]*prediction");

  private static final double ARCSECOND = Math.toRadians(1.0 / 3600);

  /** The pole in radians, and UT1 minus UTC in seconds. */
  record Values(double x, double y, double ut1) {}

  /**
   * One file's rows.
   *
   * @param table for each day: x and y in arcseconds, and UT1 minus UTC
   * @param firstPredicted the day from which they are predictions
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Rows(String name, int firstDay, int firstPredicted, double[] table)
      implements Serializable {
    int end() {
      return firstDay + table.length / 3;
    }

    boolean has(int day) {
      return day >= firstDay && day < end();
    }

    double value(int day, int column) {
      return table[3 * (day - firstDay) + column];
    }
  }

  /** The newest first. */
  private final List<Rows> files;

  private EarthOrientation(List<Rows> files) {
    this.files = files;
  }

  /**
   * Some files as one. A day takes the first that covers it, but no prediction over a measurement.
   */
  public static EarthOrientation of(List<EarthOrientation> newestFirst) {
    return new EarthOrientation(newestFirst.stream().flatMap(each -> each.files.stream()).toList());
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
    int firstPredicted = Integer.MAX_VALUE;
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
      if (!cells.stream().allMatch(cell -> NUMBER.matcher(cell).matches())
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
      if (csv ? PREDICTION.matcher(line).find() : cut(line, 57, 58).equalsIgnoreCase("P")) {
        firstPredicted = Math.min(firstPredicted, day);
      }
    }
    if (days < 2) {
      throw new Failure(
          file.name() + " has fewer than two days of Earth orientation; give an IERS finals file");
    }
    return new EarthOrientation(
        List.of(
            new Rows(
                file.name(),
                first,
                Math.min(firstPredicted, first + days),
                table.build().toArray())));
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

  /** The newest file's name; empty for {@link #NONE}. */
  public String name() {
    return files.isEmpty() ? "" : files.get(0).name;
  }

  /** How well a day's values are known. */
  public enum Quality {
    /** The tides, the pole's offsets and J2000's bias are left out. */
    MEASURED(0.03),
    /** By the IERS's own estimate, for a year ahead. */
    PREDICTED(0.7),
    /** UT1 is within 0.9 s of UTC, and the pole within 0.6 arcsecond of the axis. */
    NONE(13.6);

    private final double arcseconds;

    Quality(double arcseconds) {
      this.arcseconds = arcseconds;
    }

    /** A bound in radians on the error of the turn between Earth-fixed axes and J2000. */
    public double error() {
      return arcseconds * ARCSECOND;
    }
  }

  public Quality quality(int day) {
    int file = fileFor(day);
    return file < 0
        ? Quality.NONE
        : day + 1 < files.get(file).firstPredicted ? Quality.MEASURED : Quality.PREDICTED;
  }

  public boolean covers(int day) {
    return fileFor(day) >= 0;
  }

  /** Whether the newest file leaves nothing of another in use, which is known by its place. */
  public boolean supersedes(int file) {
    Rows newest = files.get(0);
    Rows other = files.get(file);
    return file > 0
        && newest.firstDay <= other.firstDay
        && newest.end() >= other.end()
        && newest.firstPredicted >= other.firstPredicted;
  }

  /** Whether its measurements end before another's. */
  public boolean endsBefore(EarthOrientation other) {
    return files.get(0).firstPredicted < other.files.get(0).firstPredicted;
  }

  /** If so, it was issued when its measurements end, and is no extract of a later one. */
  public boolean hasPredictions() {
    return files.get(0).firstPredicted < files.get(0).end();
  }

  /** The place of the file that gives a day its values, or -1. */
  private int fileFor(int day) {
    int predicted = -1;
    for (int i = 0; i < files.size(); i++) {
      Rows file = files.get(i);
      if (file.has(day) && file.has(day + 1)) {
        if (day + 1 < file.firstPredicted) {
          return i;
        }
        if (predicted < 0 || file.firstPredicted > files.get(predicted).firstPredicted) {
          predicted = i;
        }
      }
    }
    return predicted;
  }

  /**
   * For each of the days through which a day's cubic runs, the place of its file. An earlier file
   * lends the one that the day's own lacks at its start or end.
   */
  public SortedMap<Integer, Integer> nodes(int day) {
    SortedMap<Integer, Integer> nodes = new TreeMap<>();
    int own = fileFor(day);
    for (int node = day - 1; own >= 0 && node <= day + 2; node++) {
      for (int i = own; i < files.size() && !nodes.containsKey(node); i++) {
        if (files.get(i).has(node)) {
          nodes.put(node, i);
        }
      }
    }
    return nodes;
  }

  /** The values on which a day's products depend. A newer file leaves most days' the same. */
  public String valuesFor(int day) {
    List<Double> values = new ArrayList<>();
    nodes(day)
        .forEach(
            (node, file) ->
                IntStream.range(0, 3).forEach(i -> values.add(files.get(file).value(node, i))));
    return values.isEmpty() ? "" : values.toString();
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
    SortedMap<Integer, Integer> nodes = nodes(day);
    for (Map.Entry<Integer, Integer> each : nodes.entrySet()) {
      int node = each.getKey();
      Rows file = files.get(each.getValue());
      Rows own = files.get(requireNonNull(nodes.get(day)));
      double time = day - own.firstDay + fraction;
      double weight = 1;
      for (int other : nodes.keySet()) {
        weight *= other == node ? 1 : (time - (other - own.firstDay)) / (node - other);
      }
      sum[0] += weight * file.value(node, 0);
      sum[1] += weight * file.value(node, 1);
      // Leap seconds are taken out, relative to this day.
      sum[2] += weight * (file.value(node, 2) - Math.rint(file.value(node, 2) - own.value(day, 2)));
    }
    return new Values(ARCSECOND * sum[0], ARCSECOND * sum[1], sum[2]);
  }
}
