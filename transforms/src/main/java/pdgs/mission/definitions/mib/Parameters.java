package pdgs.mission.definitions.mib;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pdgs.base.Text;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Numeric;

/** The rows of pcf, and what each one's value is, given the others that its packet has. */
final class Parameters {
  /** Validity conditions may chain this far. */
  private static final int MAX_CHAIN = 8;

  private final Mib mib;
  private final MibCalibrations calibrations;
  private final Set<String> controlling = new HashSet<>();

  Parameters(Mib mib) {
    this.mib = mib;
    calibrations = new MibCalibrations(mib);
    mib.rows(MibTable.PCF)
        .forEach(pcf -> controlling.addAll(List.of(pcf.key("valid"), pcf.key("related"))));
    mib.rows(MibTable.CUR).forEach(cur -> controlling.add(cur.key("rlchk")));
    mib.rows(MibTable.OCP).forEach(ocp -> controlling.add(ocp.key("rlchk")));
  }

  /** The parameter that a row of plf or vpd names. */
  MibRow of(MibRow user) {
    return mib.row(MibTable.PCF, "name", user.key("name"))
        .orElseThrow(
            () ->
                user.error(
                    "the parameter '" + Text.shortened(user.text("name")) + "' is not in pcf.dat"));
  }

  /** Whether another's validity, calibration, limits or type depend on it. */
  boolean controls(MibRow pcf) {
    return controlling.contains(pcf.key("name"));
  }

  /**
   * When a parameter is valid, as far as its own packet shows. {@code scope} has the field that
   * holds each controlling parameter's raw value.
   */
  List<Condition> validity(MibRow pcf, Map<String, String> scope) {
    List<Condition> all = new ArrayList<>();
    Set<String> seen = new HashSet<>(Set.of(pcf.key("name")));
    for (MibRow at = pcf; at != null && at.has("valid"); ) {
      String field = scope.get(at.key("valid"));
      if (field == null) {
        mib.remark(
            pcf,
            pcf.text("name"),
            "is valid by a parameter that its packet does not give with it, so that condition is not applied");
        break;
      }
      if (all.size() == MAX_CHAIN) {
        throw pcf.error("validity conditions may chain " + MAX_CHAIN + " deep at most");
      }
      all.add(Condition.is(field, at.has("valpar") ? at.whole("valpar") : 1));
      at =
          seen.add(at.key("valid"))
              ? mib.row(MibTable.PCF, "name", at.key("valid")).orElse(null)
              : null;
    }
    return all;
  }

  /** A number in engineering units, or with its names. */
  FieldType calibrated(MibRow pcf, Numeric raw, Map<String, String> scope) {
    boolean isStatus = MibCalibrations.isStatus(pcf);
    if (isStatus && raw.form().isReal()) {
      mib.remark(pcf, pcf.text("name"), "is a real number, so its text table is not applied");
      return raw;
    }
    List<MibRow> choices = new ArrayList<>(mib.rows(MibTable.CUR, "pname", pcf.key("name")));
    mib.spend(choices.size(), pcf);
    if (choices.isEmpty()) {
      return pcf.has("curtx") ? calibrations.applied(raw, pcf, pcf, "curtx") : raw;
    }
    choices.sort(Comparator.comparingLong(cur -> cur.whole("pos")));
    List<FieldType.Choice.Option> options = new ArrayList<>();
    Numeric otherwise = isStatus ? raw : raw.calibrated(MibCalibrations.NONE);
    for (MibRow cur : choices) {
      String field = scope.get(cur.key("rlchk"));
      if (field == null) {
        mib.remark(
            cur,
            pcf.text("name"),
            "has its calibration chosen by a parameter that its packet does not give with it, so it keeps only its raw value there");
        break;
      }
      options.add(
          new FieldType.Choice.Option(
              List.of(Condition.is(field, cur.whole("valpar"))),
              calibrations.applied(raw, pcf, cur, "select")));
    }
    boolean hasDefault = options.size() == choices.size() && pcf.has("curtx");
    options.add(
        new FieldType.Choice.Option(
            List.of(), hasDefault ? calibrations.applied(raw, pcf, pcf, "curtx") : otherwise));
    return new FieldType.Choice(options);
  }

  String unit(MibRow pcf) {
    return pcf.has("unit") || MibCalibrations.isStatus(pcf)
        ? pcf.text("unit")
        : calibrations.unit(pcf.key("curtx"));
  }
}
