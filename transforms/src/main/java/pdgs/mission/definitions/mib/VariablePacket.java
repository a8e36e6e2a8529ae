package pdgs.mission.definitions.mib;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.LayoutRules;

/** The fields of a packet whose parameters vpd lists, one after another and in repeated groups. */
record VariablePacket(Mib mib, Parameters parameters) {
  private static final int MAX_BITS = 8 * 65_542;
  private static final int PRIMARY_HEADER_BITS = 48;

  List<Field> fields(MibRow pid, int headerBytes) {
    List<MibRow> rows = new ArrayList<>(mib.rows(MibTable.VPD, "tpsd", pid.key("tpsd")));
    mib.spend(rows.size(), pid);
    if (rows.isEmpty()) {
      throw pid.error("the structure " + pid.text("tpsd") + " is not in vpd.dat");
    }
    MibRow stray = mib.strays().get(pid.key("tpsd"));
    if (stray != null
        && stray.isNumber("pos")
        && rows.stream().noneMatch(row -> row.key("pos").equals(stray.key("pos")))) {
      throw stray.error("this row has no number for its tpsd, and may belong to this structure");
    }
    rows.sort(Comparator.comparingLong(row -> row.whole("pos")));
    for (int i = 1; i < rows.size(); i++) {
      if (rows.get(i).whole("pos") == rows.get(i - 1).whole("pos")) {
        throw rows.get(i).error("this position is also that of " + rows.get(i - 1).origin());
      }
    }
    ParameterFields out = new ParameterFields(mib, parameters);
    int start = start(pid, headerBytes, rows.get(0));
    exposeLeading(rows, start, out);
    out.moveTo(start, pid);
    out.move(add(rows, out), pid);
    return out.fields;
  }

  /** Some databases leave dfhsize at zero, which would make values of the header. */
  private int start(MibRow pid, int headerBytes, MibRow first) {
    if (headerBytes > 0 || offset(first) >= PRIMARY_HEADER_BITS) {
      return 8 * headerBytes;
    }
    if (mib.mission.pusHeaderBytes() == 0) {
      throw pid.error(
          "dfhsize is 0, so nothing says where its parameters start; set it, or give a mission with a PUS header");
    }
    mib.remark(
        pid,
        "packet " + pid.text("spid"),
        "has a dfhsize of 0, so its parameters are taken to follow the mission's header");
    return 8 * mib.mission.pusHeaderBytes();
  }

  /** Controlling parameters at a fixed place can control those before them too. */
  private void exposeLeading(List<MibRow> rows, long start, ParameterFields out) {
    long bit = start;
    for (MibRow row : rows) {
      bit += offset(row);
      if (repeats(row) > 0
          || bit < 0
          || bit > MAX_BITS
          || TypeCodes.bits(parameters.of(row)) == 0) {
        return;
      }
      MibRow pcf = parameters.of(row);
      if (parameters.controls(pcf)) {
        out.expose(pcf, (int) bit);
      }
      if (groupSize(row) > 0) {
        return;
      }
      bit += width(pcf);
    }
  }

  /** Adds some rows, and returns how far the furthest bit read lies beyond where they end. */
  private long add(List<MibRow> rows, ParameterFields out) {
    long ahead = 0;
    for (int i = 0; i < rows.size(); i += 1 + groupSize(rows.get(i))) {
      MibRow row = rows.get(i);
      if (row.is("choice", "Y")) {
        throw row.error("a choice of structure is not supported");
      }
      if (i + groupSize(row) >= rows.size()) {
        throw row.error("this group has more rows than follow it");
      }
      out.move(offset(row), row);
      ahead = Math.max(0, ahead - offset(row));
      Expression count = new Expression.Constant(repeats(row));
      if (repeats(row) == 0) {
        MibRow pcf = parameters.of(row);
        count = addParameter(row, pcf, out);
        ahead =
            TypeCodes.bits(pcf) == 0
                ? 0
                : Math.max(0, Math.max(ahead, TypeCodes.bits(pcf)) - width(pcf));
      }
      if (groupSize(row) > 0) {
        addGroup(row, rows.subList(i + 1, i + 1 + groupSize(row)), count, out);
        ahead = 0;
      }
    }
    return ahead;
  }

  /** Returns its value as a count. */
  private Expression addParameter(MibRow row, MibRow pcf, ParameterFields out) {
    Optional<String> raw =
        groupSize(row) > 0 || parameters.controls(pcf) ? out.expose(pcf, null) : Optional.empty();
    if (groupSize(row) > 0 && raw.isEmpty()) {
      throw row.error("a group's counter must be an integer");
    }
    out.add(pcf, ParameterFields.Occurrences.ONE);
    if (TypeCodes.bits(pcf) > 0) {
      out.move((long) width(pcf) - TypeCodes.bits(pcf), row);
    }
    return new Expression.Name(raw.orElse(""));
  }

  /** A group of one plain value is a list of those, and any other a list of structs. */
  private void addGroup(MibRow counter, List<MibRow> rows, Expression count, ParameterFields out) {
    ParameterFields inner = out.inner(counter);
    add(rows, inner);
    if (inner.fields.isEmpty()) {
      throw counter.error("this group has no parameter");
    }
    Field only = inner.fields.get(0);
    Field element =
        inner.fields.size() == 1 && !only.hidden()
            ? only.withName(only.notes().getOrDefault(Field.PARAMETER, only.name()))
            : Field.of(
                counter.text("name") + "_group",
                "The group that " + counter.text("name") + " repeats",
                "",
                new FieldType.Group(inner.fields),
                counter.origin());
    out.fields.add(out.names.claim(element.repeated(count, 0)));
  }

  private static int width(MibRow pcf) {
    int width = pcf.whole("width", 0, MAX_BITS, 0);
    return width == 0 ? TypeCodes.bits(pcf) : width;
  }

  private static int offset(MibRow row) {
    return row.whole("offset", -MAX_BITS, MAX_BITS, 0);
  }

  private static int groupSize(MibRow row) {
    return row.whole("grpsize", 0, LayoutRules.MAX_FIELDS, 0);
  }

  private static int repeats(MibRow row) {
    return row.whole("fixrep", 0, MAX_BITS, 0);
  }
}
