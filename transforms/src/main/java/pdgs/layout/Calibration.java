package pdgs.layout;

import java.math.BigDecimal;

/** Turns a raw number into engineering units. */
public sealed interface Calibration {
  double apply(double raw);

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

    public double invert(double value) {
      return (value - offset) * divisor / factor;
    }
  }
}
