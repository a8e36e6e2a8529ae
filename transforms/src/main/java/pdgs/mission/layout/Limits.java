package pdgs.mission.layout;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;

/**
 * What a field's values are held against. Of each severity's checks, the first whose conditions
 * hold applies.
 *
 * @param parameter the field's name in {@code l1_limits}
 */
public record Limits(String parameter, List<Check> checks) {
  public static final int MAX_CHECKS = 1000;
  public static final int MAX_AFTER = 1_000_000;

  /** XTCE's, from the least. */
  public enum Severity {
    WATCH,
    WARNING,
    DISTRESS,
    CRITICAL,
    SEVERE;

    public String label() {
      return Text.lower(name());
    }
  }

  /** How a value is out of limits. */
  public enum Side {
    LOW,
    HIGH,
    STATUS
  }

  /**
   * One test, and when it applies.
   *
   * @param after the violations in a row that count
   */
  public record Check(List<Condition> when, Severity severity, Test test, int after) {}

  /** What a value must be. */
  public sealed interface Test {
    /** Null for a value that is within it. */
    @Nullable Side side(double value, long raw, Map<Long, String> labels);
  }

  /**
   * The numbers that are within limits. An end that is infinite is none.
   *
   * @param lowIsOut a value that equals {@code low} is out
   */
  public record Range(double low, double high, boolean lowIsOut, boolean highIsOut, boolean ofRaw)
      implements Test {
    public static final Range ANY = of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

    public static Range of(double low, double high, boolean ofRaw) {
      return new Range(low, high, false, false, ofRaw);
    }

    @Override
    public @Nullable Side side(double value, long raw, Map<Long, String> labels) {
      if (value < low || (lowIsOut && value == low)) {
        return Side.LOW;
      }
      return value > high || (highIsOut && value == high) ? Side.HIGH : null;
    }
  }

  /**
   * Some states, by raw value or by name. Either they alone are expected, or they alone are out.
   */
  public record States(Set<Long> values, Set<String> names, boolean areExpected) implements Test {
    @Override
    public @Nullable Side side(double value, long raw, Map<Long, String> labels) {
      String name = labels.get(raw);
      return areExpected == (values.contains(raw) || (name != null && names.contains(name)))
          ? null
          : Side.STATUS;
    }
  }
}
