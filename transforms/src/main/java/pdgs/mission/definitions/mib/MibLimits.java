package pdgs.mission.definitions.mib;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.definitions.Names;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Limits;
import pdgs.mission.layout.Limits.Severity;

/**
 * Reads a parameter's rows of ocf and ocp. A fault in them costs a warning, and not the packet.
 *
 * @param scope the field that holds each controlling parameter's raw value
 */
record MibLimits(Mib mib, MibRow pcf, FieldType type, Map<String, String> scope) {
  @Nullable Limits read() {
    List<MibRow> rows = mib.rows(MibTable.OCP, "name", pcf.key("name"));
    if (rows.isEmpty()) {
      return null;
    }
    mib.spend(rows.size(), pcf);
    try {
      List<Limits.Check> checks =
          checks(rows.stream().sorted(Comparator.comparingLong(row -> row.whole("pos"))).toList());
      return checks.isEmpty() ? null : new Limits(Names.safe(pcf.text("name")), checks);
    } catch (Failure fault) {
      mib.remark(
          pcf,
          pcf.text("name") + " (" + fault.getMessage() + ")",
          "has a fault in its limits, which are not checked");
      return null;
    }
  }

  private List<Limits.Check> checks(List<MibRow> rows) {
    MibRow ocf =
        mib.row(MibTable.OCF, "name", pcf.key("name"))
            .orElseThrow(() -> rows.get(0).error("this parameter has no row in ocf.dat"));
    if (rows.size() > Limits.MAX_CHECKS || type.numbers().isEmpty()) {
      throw ocf.error("only a number has limits, and " + Limits.MAX_CHECKS + " at most");
    }
    int after = Math.max(1, ocf.whole("nbchck", 0, Limits.MAX_AFTER, 1));
    boolean ofRaw = ocf.letter("inter", "UC") == 'U';
    rows.stream()
        .filter(row -> row.letter("type", "SHDCE") != 'S' && !row.is("type", "H"))
        .forEach(
            row ->
                mib.remark(
                    row,
                    pcf.text("name"),
                    "has a delta, consistency or event check, which is not made"));
    List<Limits.Check> checks = new ArrayList<>();
    for (Severity severity : List.of(Severity.WARNING, Severity.CRITICAL)) {
      List<MibRow> own =
          rows.stream()
              .filter(
                  row -> row.letter("type", "SHDCE") == (severity == Severity.WARNING ? 'S' : 'H'))
              .toList();
      boolean isStatus =
          MibCalibrations.isStatus(pcf)
              || own.stream().allMatch(row -> !row.has("hvalu") && pcf.whole("ptc") <= 2);
      // Every row that applies gives a state that will do, so those with no condition come last.
      for (MibRow row :
          isStatus
              ? own.stream().sorted(Comparator.comparing(each -> !each.has("rlchk"))).toList()
              : own) {
        String field = scope.get(row.key("rlchk"));
        if (row.has("rlchk") && field == null) {
          mib.remark(
              pcf,
              pcf.text("name"),
              "has limits that depend on a parameter which its packet does not give with it, so those are not checked");
          break;
        }
        checks.add(
            new Limits.Check(
                field == null ? List.of() : List.of(Condition.is(field, applies(row))),
                severity,
                isStatus ? states(row, own, ofRaw) : range(row, ofRaw),
                after));
      }
    }
    return checks;
  }

  private static long applies(MibRow row) {
    return row.has("valpar") ? row.whole("valpar") : 1;
  }

  private static Limits.Test range(MibRow row, boolean ofRaw) {
    double low = row.has("lvalu") ? row.real("lvalu") : Double.NEGATIVE_INFINITY;
    double high = row.has("hvalu") ? row.real("hvalu") : Double.POSITIVE_INFINITY;
    if (low > high) {
      throw row.error("lvalu is above hvalu");
    }
    return Limits.Range.of(low, high, ofRaw);
  }

  private Limits.Test states(MibRow row, List<MibRow> all, boolean ofRaw) {
    Set<Long> values = new HashSet<>();
    Set<String> names = new HashSet<>();
    for (MibRow each : all) {
      if (each.has("rlchk")
          && !(each.key("rlchk").equals(row.key("rlchk")) && applies(each) == applies(row))) {
        continue;
      }
      if (ofRaw || !type.hasNames()) {
        values.add(each.whole("lvalu"));
      } else if (type.numbers().stream()
          .anyMatch(number -> number.names().containsValue(each.text("lvalu")))) {
        names.add(each.text("lvalu"));
      } else {
        throw each.error(
            "'" + Text.shortened(each.text("lvalu")) + "' is not in this parameter's text table");
      }
    }
    return new Limits.States(values, names, true);
  }
}
