package pdgs.flight.dynamics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.Gravity;

/**
 * Reads a gravity field in the format of the International Centre for Global Earth Models. Of a
 * field that varies with time it takes the constant part. Orekit's reader takes no limits, and
 * passes over much that is wrong.
 */
public final class IcgemReader {
  public static final int MAX_BYTES = 32 << 20;

  /** The highest degree of any published field that a file may declare. */
  public static final int MAX_DEGREE = 5540;

  private static final Pattern SEPARATOR = Pattern.compile("[\\s;]+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([de][-+]?\\d{1,3})?");
  private static final Set<String> VARIATIONS = Set.of("trnd", "dot", "asin", "acos");

  /** The characters of a line that are looked at. The numbers that count are in its first 80. */
  private static final int READ = 1000;

  /** The Earth's largest normalised term, that of its flattening. */
  private static final double C20 = -4.84e-4;

  /** No other is a hundredth of that. */
  private static final double LARGEST_OTHER = 1e-5;

  /**
   * What the permanent tide's pull, and the bulge that it raises, add to that term: IERS
   * Conventions 2010, 6.2.2.
   */
  private static final double PERMANENT_PULL = -1.3914e-8;

  private static final double PERMANENT_BULGE = -4.1736e-9;

  private record Line(int number, List<String> words) {}

  private final String name;
  private final Iterator<String> lines;
  private final Map<String, Line> header = new HashMap<>();
  private int number;

  private IcgemReader(Document file) {
    name = file.name();
    lines = file.text().lines().iterator();
  }

  public static GravityField read(Document file) {
    return new IcgemReader(file).field();
  }

  private @Nullable Line next() {
    while (lines.hasNext()) {
      number++;
      String text = lines.next().strip();
      if (!text.startsWith("#") && !SEPARATOR.matcher(text + " ").matches()) {
        String read = Text.lower(text.substring(0, Math.min(text.length(), READ)));
        return new Line(number, List.of(SEPARATOR.split(read, -1)));
      }
    }
    return null;
  }

  private Failure error(int line, String problem) {
    return new Failure(name + ":" + Math.max(1, line) + ": " + problem);
  }

  private void readHeader() {
    for (Line line = next(); line != null; line = next()) {
      String key = line.words.get(0).replace("earth_gravity", "gravity");
      if (key.startsWith("end_of_head")) {
        return;
      }
      if (key.equals("gfc")) {
        break;
      }
      if (line.words.size() > 1
          && Set.of("gravity_constant", "radius", "max_degree", "norm", "tide_system")
              .contains(key)) {
        header.put(key, line);
      }
    }
    throw error(
        number, "no end_of_head; give a gravity field in the ICGEM format (.gfc), not compressed");
  }

  private Line entry(String key) {
    Line line = header.get(key);
    if (line == null) {
      throw error(number, "the header has no " + key.replace("gravity", "earth_gravity"));
    }
    return line;
  }

  private double number(Line line, int word) {
    String text = word < line.words.size() ? line.words.get(word) : "";
    if (!NUMBER.matcher(text).matches()) {
      throw error(
          line.number,
          "expected a number, but found "
              + (text.isEmpty() ? "the line's end" : "'" + Text.shortened(text) + "'"));
    }
    return Double.parseDouble(text.replace('d', 'e'));
  }

  private int whole(Line line, int word, String what, int least, int most) {
    double value = number(line, word);
    if (value < least || value > most || value != Math.rint(value)) {
      throw error(line.number, what + " must be a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  private double earths(String key, double expected) {
    double value = number(entry(key), 1);
    if (Math.abs(value / expected - 1) > 1e-3) {
      throw error(entry(key).number, "this is not the Earth's " + key + ", in metres and seconds");
    }
    return value;
  }

  private boolean isNormalised() {
    Line norm = header.get("norm");
    if (norm != null && !norm.words.get(1).matches("(fully_|un)normali[sz]ed")) {
      throw error(norm.number, "norm must be fully_normalized or unnormalized");
    }
    return norm == null || norm.words.get(1).startsWith("fully");
  }

  /**
   * The part of the tide that the field holds. {@link SunAndMoon} gives all of it, so that must go.
   */
  private double permanentTide() {
    Line system = header.get("tide_system");
    return switch (system == null ? "" : system.words.get(1).replaceAll("[-_]?tide[-_]?", "")) {
      case "", "free", "unknown" -> 0;
      case "zero" -> PERMANENT_BULGE;
      case "mean" -> PERMANENT_BULGE + PERMANENT_PULL;
      default ->
          throw error(
              entry("tide_system").number,
              "tide_system must be tide_free, zero_tide, mean_tide or unknown");
    };
  }

  private GravityField field() {
    readHeader();
    double mu = earths("gravity_constant", Gravity.MU);
    double radius = earths("radius", Geodetic.EQUATORIAL_RADIUS);
    int declared = whole(entry("max_degree"), 1, "max_degree", 2, MAX_DEGREE);
    boolean normalised = isNormalised();
    int used = Math.min(declared, GravityField.USED_DEGREE);
    double[][] cosines = new double[used + 1][];
    double[][] sines = new double[used + 1][];
    Arrays.setAll(cosines, n -> new double[n + 1]);
    Arrays.setAll(sines, n -> new double[n + 1]);
    BitSet given = new BitSet();
    for (Line line = next(); line != null; line = next()) {
      if (VARIATIONS.contains(line.words.get(0))) {
        continue;
      }
      if (!Set.of("gfc", "gfct").contains(line.words.get(0))) {
        throw error(number, "expected gfc, but found '" + Text.shortened(line.words.get(0)) + "'");
      }
      int n = whole(line, 1, "the degree", 0, declared);
      int m = whole(line, 2, "the order", 0, n);
      double cosine = number(line, 3);
      double sine = number(line, 4);
      if (n < 2 || n > used) {
        continue;
      }
      // A term that varies may be given for each of several periods.
      if (given.get(n * (used + 1) + m) && line.words.get(0).equals("gfc")) {
        throw error(number, "degree " + n + ", order " + m + " is given twice");
      }
      given.set(n * (used + 1) + m);
      double scale = normalised ? 1 : normalising(n, m);
      cosines[n][m] = cosine * scale;
      sines[n][m] = sine * scale;
      if (!(Math.hypot(cosines[n][m] - (n == 2 && m == 0 ? C20 : 0), sines[n][m])
          < LARGEST_OTHER)) {
        throw error(number, "this is far from the Earth's term; check the header's norm");
      }
    }
    checkWhole(given, used, declared);
    cosines[2][0] -= permanentTide();
    return new GravityField(name, mu, radius, cosines, sines);
  }

  private void checkWhole(BitSet given, int used, int declared) {
    for (int n = 2; n <= used; n++) {
      int m = given.nextClearBit(n * (used + 1)) - n * (used + 1);
      if (m <= n) {
        throw error(
            number,
            "the file ends without degree "
                + n
                + ", order "
                + m
                + ", but max_degree is "
                + declared);
      }
    }
  }

  private static double normalising(int n, int m) {
    double factor = 1 / Math.sqrt((m == 0 ? 1 : 2) * (2.0 * n + 1));
    for (int k = n - m + 1; k <= n + m; k++) {
      factor *= Math.sqrt(k);
    }
    return factor;
  }
}
