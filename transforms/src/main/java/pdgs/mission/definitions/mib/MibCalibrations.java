package pdgs.mission.definitions.mib;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.definitions.RangeNames;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.FieldType.Numeric;

/** Curves, polynomials, logarithms and text tables. Each is read once. */
final class MibCalibrations {
  /** Gives no value, in place of one that cannot be had. */
  static final Calibration NONE =
      new Calibration.Partial(new Calibration.Polynomial(List.of(Double.NaN)));

  private static final int MAX_POINTS = 65_536;

  private final Mib mib;
  private final Map<String, Calibration> numeric = new HashMap<>();
  private final Map<String, Map<Long, String>> texts = new HashMap<>();

  MibCalibrations(Mib mib) {
    this.mib = mib;
  }

  static boolean isStatus(MibRow pcf) {
    return pcf.is("categ", "S");
  }

  /**
   * A raw number with the calibration that some row's column names. If that has a fault, the raw
   * value is still worth having, so it only loses its engineering value.
   */
  Numeric applied(Numeric raw, MibRow pcf, MibRow user, String column) {
    if (isStatus(pcf)) {
      return raw.named(
          texts.computeIfAbsent(
              user.key(column), id -> orElse(() -> names(user, column), Map.of())));
    }
    return raw.calibrated(
        numeric.computeIfAbsent(
            user.key(column),
            id -> orElse(() -> new Calibration.Partial(numeric(user, column)), NONE)));
  }

  private <T> T orElse(Supplier<T> calibration, T none) {
    try {
      return calibration.get();
    } catch (Failure fault) {
      mib.mission
          .warnings()
          .accept(fault.getMessage() + "; the parameters that use it keep only their raw values");
      return none;
    }
  }

  String unit(String id) {
    return mib.rows(MibTable.CAF, "numbr", id).stream()
        .findFirst()
        .map(caf -> caf.text("unit"))
        .orElse("");
  }

  private Calibration numeric(MibRow user, String column) {
    String id = user.key(column);
    List<MibRow> points = mib.rows(MibTable.CAP, "numbr", id);
    List<Calibration> found = new ArrayList<>();
    if (!points.isEmpty()) {
      found.add(
          curve(
              mib.row(MibTable.CAF, "numbr", id)
                  .orElseThrow(() -> points.get(0).error("this curve has no row in caf.dat")),
              points));
    }
    mib.row(MibTable.MCF, "ident", id).ifPresent(row -> found.add(polynomial(row)));
    mib.row(MibTable.LGF, "ident", id)
        .ifPresent(row -> found.add(new Calibration.Logarithmic(polynomial(row))));
    if (found.size() != 1) {
      throw user.error(
          "the calibration '"
              + Text.shortened(user.text(column))
              + "' is in "
              + (found.isEmpty() ? "none" : "more than one")
              + " of cap.dat, mcf.dat and lgf.dat");
    }
    return found.get(0);
  }

  private Calibration curve(MibRow caf, List<MibRow> rows) {
    if (rows.size() < 2 || rows.size() > MAX_POINTS) {
      throw caf.error("a curve needs from 2 to " + Text.count(MAX_POINTS, "point"));
    }
    if (caf.isNumber("ncurve") && caf.whole("ncurve") > rows.size()) {
      mib.remark(
          caf,
          "this curve",
          "has fewer points in cap.dat than its ncurve says, so its values may be wrong");
    }
    int radix =
        !caf.is("rawfmt", "U") ? 10 : caf.is("radix", "H") ? 16 : caf.is("radix", "O") ? 8 : 10;
    return new Calibration.Spline(
        rows.stream()
            .map(
                row ->
                    new Calibration.Spline.Point(
                        radix == 10 ? row.real("xvals") : (double) row.whole("xvals", radix),
                        row.real("yvals")))
            .sorted(Comparator.comparingDouble(Calibration.Spline.Point::raw))
            .toList(),
        false,
        caf.is("inter", "P"));
  }

  private static Calibration.Polynomial polynomial(MibRow row) {
    return new Calibration.Polynomial(
        Stream.of("pol1", "pol2", "pol3", "pol4", "pol5")
            .map(term -> row.has(term) ? row.real(term) : 0)
            .toList());
  }

  private Map<Long, String> names(MibRow user, String column) {
    List<MibRow> rows = mib.rows(MibTable.TXP, "numbr", user.key(column));
    if (rows.isEmpty() || rows.size() > MAX_POINTS) {
      throw user.error(
          "the text table '"
              + Text.shortened(user.text(column))
              + "' needs from 1 to "
              + Text.count(MAX_POINTS, "row")
              + " in txp.dat");
    }
    return new RangeNames(
        rows.stream()
            .map(
                row ->
                    new RangeNames.Named(
                        row.whole("from"),
                        row.whole(row.has("to") ? "to" : "from"),
                        row.text("altxt")))
            .toList(),
        false);
  }
}
