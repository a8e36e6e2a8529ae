package pdgs.mission.layout;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Turns a raw number into engineering units. */
public sealed interface Calibration {
  double apply(double raw);

  /** Applies it in place to the first {@code count} values. */
  default void applyEach(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = apply(values[i]);
    }
  }

  /**
   * {@code raw * factor / divisor + offset}. A scale of 0.001 divides by 1000, which rounds once
   * rather than twice.
   */
  record Linear(double factor, double divisor, double offset) implements Calibration {
    public static Linear of(BigDecimal scale, double offset) {
      BigDecimal exact = scale.stripTrailingZeros();
      // Powers of ten are exact doubles up to the 22nd.
      if (exact.scale() > 0 && exact.scale() <= 22 && exact.precision() <= 6) {
        return new Linear(
            exact.unscaledValue().doubleValue(),
            BigDecimal.TEN.pow(exact.scale()).doubleValue(),
            offset);
      }
      return new Linear(scale.doubleValue(), 1, offset);
    }

    @Override
    public double apply(double raw) {
      return raw * factor / divisor + offset;
    }

    /** A loop of its own has no call in it, and so is vectorised. */
    @Override
    public void applyEach(double[] values, int count) {
      for (int i = 0; i < count; i++) {
        values[i] = values[i] * factor / divisor + offset;
      }
    }

    public double invert(double value) {
      return (value - offset) * divisor / factor;
    }
  }

  /** A calibration whose column is null wherever it gives no finite number. */
  record Partial(Calibration within) implements Calibration {
    @Override
    public double apply(double raw) {
      return within.apply(raw);
    }
  }

  /** Any function of the raw value. */
  record Formula(DoubleUnaryOperator function) implements Calibration {
    @Override
    public double apply(double raw) {
      return function.applyAsDouble(raw);
    }
  }

  /** A thermistor's: one over a polynomial in the raw value's natural logarithm. */
  record Logarithmic(Polynomial polynomial) implements Calibration {
    @Override
    public double apply(double raw) {
      return raw > 0 ? 1 / polynomial.apply(Math.log(raw)) : Double.NaN;
    }
  }

  /** Coefficients from the constant term up. */
  record Polynomial(List<Double> coefficients) implements Calibration {
    @Override
    public double apply(double raw) {
      double value = coefficients.get(coefficients.size() - 1);
      for (int i = coefficients.size() - 2; i >= 0; i--) {
        value = value * raw + coefficients.get(i);
      }
      return value;
    }
  }

  /**
   * Steps or straight lines through points in rising order of raw value; NaN outside them, unless
   * it extrapolates.
   */
  record Spline(List<Point> points, boolean steps, boolean extrapolate) implements Calibration {
    public record Point(double raw, double value) {}

    @Override
    public double apply(double raw) {
      int last = points.size() - 1;
      if (Double.isNaN(raw)
          || (!extrapolate && (raw < points.get(0).raw || raw > points.get(last).raw))) {
        return Double.NaN;
      }
      int next = 1;
      while (next < last && points.get(next).raw <= raw) {
        next++;
      }
      Point a = points.get(next - 1);
      Point b = points.get(next);
      if (steps || raw == b.raw) {
        return raw < b.raw ? a.value : b.value;
      }
      return a.value + (b.value - a.value) * (raw - a.raw) / (b.raw - a.raw);
    }
  }

  /**
   * The first case whose conditions hold. The decoder chooses, since only it has the other fields;
   * with no packet at hand, {@code otherwise} applies.
   */
  record Contextual(List<Case> cases, Calibration otherwise) implements Calibration {
    /** Conditions are on earlier fields, on {@link #SELF} or on {@link #TIME}. */
    public record Case(List<Condition> when, Calibration calibration) {}

    /** Stands for the raw value that is being calibrated. */
    public static final String SELF = "";

    /** Stands for the packet's GPS time. */
    public static final String TIME = "@time";

    boolean isPartial() {
      return otherwise instanceof Partial
          || cases.stream().anyMatch(each -> each.calibration instanceof Partial);
    }

    /** Whether nothing but the time decides. */
    public boolean isByTime() {
      return cases.stream()
          .flatMap(each -> each.when.stream())
          .allMatch(test -> test.field().equals(TIME));
    }

    /** The calibration at a time, if that is all that decides. */
    public Calibration at(long gpsNs) {
      for (Case each : cases) {
        if (Condition.allHold(each.when, field -> gpsNs)) {
          return each.calibration;
        }
      }
      return otherwise;
    }

    @Override
    public double apply(double raw) {
      return otherwise.apply(raw);
    }
  }
}
