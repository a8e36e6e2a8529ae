package pdgs.tools.draw;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.XYStyler;
import pdgs.table.TimeFilter;

/** An axis of a chart: what it spans, and how XChart is to be given its values. */
sealed interface Axis {
  double from();

  double to();

  default double at(double share) {
    return (1 - share) * from() + share * to();
  }

  /** The value that XChart sees. */
  Object place(double value);

  void applyToX(XYStyler style);

  String title();

  /** Microseconds of UTC. */
  record Time(double first, double last, double pad) implements Axis {
    private static final double SECOND = 1e6;
    private static final double SHORTEST = 0.02 * SECOND;
    private static final DateTimeFormatter TEXT =
        DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    static Time around(double first, double last, double pad) {
      return new Time(first, last, last - first < SHORTEST ? SHORTEST / 2 : pad);
    }

    @Override
    public double from() {
      return first - pad;
    }

    @Override
    public double to() {
      return last + pad;
    }

    static String text(double micros) {
      return TEXT.format(TimeFilter.instant((long) micros));
    }

    /** XChart knows a time axis only by this class. */
    @Override
    public Date place(double micros) {
      return Date.from(TimeFilter.instant((long) micros));
    }

    @Override
    public void applyToX(XYStyler style) {
      double seconds = (to() - from()) / SECOND;
      style.setTimezone(TimeZone.getTimeZone(ZoneOffset.UTC));
      style.setDatePattern(
          seconds < 15
              ? "HH:mm:ss.SSS"
              : seconds < 900
                  ? "HH:mm:ss"
                  : seconds < 50_000
                      ? "HH:mm"
                      : seconds < 12 * 86_400 ? "MM-dd HH:mm" : "yyyy-MM-dd");
      style.setXAxisMin(Math.floor(from() / 1000));
      style.setXAxisMax(Math.floor(to() / 1000));
    }

    @Override
    public String title() {
      return "UTC, " + text(first) + " to " + text(last);
    }
  }

  /**
   * XChart finds ticks only among moderate numbers, so it sees each value less {@code offset}, in
   * units of 10 to the {@code exponent}, and the labels undo that.
   *
   * @param sign -1 for an axis that runs downwards
   */
  record Numbers(String title, double from, double to, BigDecimal offset, int exponent, int sign)
      implements Axis {
    private static final int LONGEST_PLAIN = 12;

    /** With a margin, as a share of the range. */
    static Numbers around(String title, double least, double greatest, double margin) {
      double size = Math.max(Math.abs(least), Math.abs(greatest));
      double half = greatest / 2 - least / 2;
      double pad =
          half == 0
              ? (size == 0 ? 1 : size / 10)
              : Math.max(2 * margin * half, size * 1e-13 - half);
      double from = Math.max(-Double.MAX_VALUE, least - pad - Double.MIN_NORMAL * 1e10);
      double to = Math.min(Double.MAX_VALUE, greatest + pad + Double.MIN_NORMAL * 1e10);
      int exponent = (int) Math.floor(Math.log10(to / 2 - from / 2)) - 1;
      return new Numbers(
          title,
          from,
          to,
          BigDecimal.valueOf(from).setScale(-exponent - 3, RoundingMode.DOWN),
          exponent,
          1);
    }

    Numbers downwards() {
      return new Numbers(title, from, to, offset, exponent, -1);
    }

    @Override
    public Double place(double value) {
      return Double.isNaN(value)
          ? value
          : sign * (value / 2 - offset.doubleValue() / 2) / Math.pow(10, exponent) * 2;
    }

    String label(double placed) {
      BigDecimal value =
          BigDecimal.valueOf(sign * placed)
              .setScale(3, RoundingMode.HALF_EVEN)
              .scaleByPowerOfTen(exponent)
              .add(offset)
              .stripTrailingZeros();
      String plain = value.toPlainString();
      return plain.length() <= LONGEST_PLAIN ? plain : value.toString();
    }

    /** About the most characters that a label has. */
    int labelLength() {
      return Math.max(label(Math.rint(place(from))).length(), label(Math.rint(place(to))).length());
    }

    @Override
    public void applyToX(XYStyler style) {
      style.setXAxisMin(place(from));
      style.setXAxisMax(place(to));
      style.setxAxisTickLabelsFormattingFunction(this::label);
    }

    void applyToY(AxesChartStyler style) {
      style.setYAxisMin(Math.min(place(from), place(to)));
      style.setYAxisMax(Math.max(place(from), place(to)));
      style.setyAxisTickLabelsFormattingFunction(this::label);
    }
  }
}
