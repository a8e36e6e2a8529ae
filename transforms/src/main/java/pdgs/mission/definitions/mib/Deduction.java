package pdgs.mission.definitions.mib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import pdgs.mission.definitions.Skips;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.FieldType.Choice;
import pdgs.mission.layout.FieldType.Numeric;

/** What a deduced parameter may be: any of fixed size that has an on-board identifier. */
final class Deduction {
  /** A column has one type, so every number becomes a double. */
  private static final Calibration SAME = new Calibration.Linear(1, 1, 0);

  final List<Choice.Option> values = new ArrayList<>();
  final List<Choice.Option> raws = new ArrayList<>();

  /** The identifiers of those that a double cannot hold. */
  final List<Long> others = new ArrayList<>();

  private final String selector;
  private final Map<Integer, List<Long>> bySize = new TreeMap<>();
  private final Map<Integer, List<Long>> byPadding = new TreeMap<>();
  private final int ownWidth;

  Deduction(Mib mib, Parameters parameters, String selector, MibRow deduced) {
    this.selector = selector;
    ownWidth = TypeCodes.width(deduced);
    List<MibRow> known =
        new ArrayList<>(mib.rows(MibTable.PCF).stream().filter(pcf -> pcf.has("pid")).toList());
    // Of two with one identifier, the last wins.
    Collections.reverse(known);
    mib.spend(known.size() + mib.rows(MibTable.PCF).size() / 100, deduced);
    Skips unusable = new Skips();
    Set<Long> seen = new HashSet<>();
    for (MibRow pcf : known) {
      // One that has a fault costs only the packets that name it, which then do not fit.
      unusable.attempt("", () -> seen.add(pcf.whole("pid")) && add(pcf, parameters));
    }
    if (bySize.isEmpty()) {
      throw deduced.error("no parameter has a pid from which this one's type could be deduced");
    }
  }

  private boolean add(MibRow pcf, Parameters parameters) {
    int bits = TypeCodes.bits(pcf);
    int slot = ownWidth > 0 ? ownWidth : Math.max(bits, TypeCodes.width(pcf));
    if (bits == 0 || slot < bits) {
      return false;
    }
    long id = pcf.whole("pid");
    Numeric raw = pcf.whole("ptc") < TypeCodes.OCTETS ? TypeCodes.raw(pcf) : null;
    if (raw != null) {
      List<Condition> when = List.of(Condition.is(selector, id));
      Calibration calibration =
          MibCalibrations.isStatus(pcf)
              ? SAME
              : parameters.calibrated(pcf, raw, Map.of()) instanceof Numeric number
                  ? Objects.requireNonNullElse(number.calibration(), SAME)
                  : MibCalibrations.NONE;
      values.add(new Choice.Option(when, raw.calibrated(calibration)));
      raws.add(new Choice.Option(when, raw.calibrated(SAME)));
    }
    if (raw == null || (bits == 64 && !raw.form().isReal())) {
      others.add(id);
    }
    byPadding.computeIfAbsent(slot - bits, any -> new ArrayList<>()).add(id);
    return bySize.computeIfAbsent(bits, any -> new ArrayList<>()).add(id);
  }

  Expression bits() {
    return lookup(bySize);
  }

  /** The bits of its slot that come before the value. */
  Expression padding() {
    return byPadding.keySet().equals(Set.of(0)) ? new Expression.Constant(0) : lookup(byPadding);
  }

  private Expression lookup(Map<Integer, List<Long>> identifiers) {
    return new Expression.Lookup(
        identifiers.entrySet().stream()
            .map(
                size ->
                    new Expression.Lookup.Case(
                        List.of(Condition.oneOf(selector, size.getValue())), size.getKey()))
            .toList());
  }
}
