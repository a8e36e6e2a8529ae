package pdgs.mission.definitions.mib;

import static pdgs.mission.definitions.mib.TypeCodes.MAX_BITS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.LayoutRules;

/**
 * The parameters that vpd lists for a packet: one after another, in repeated groups, and by choice.
 */
record VariablePacket(Mib mib, Parameters parameters, PacketHeader header) {
  private static final int MAX_CHOICES = 256;

  void add(MibRow pid, int headerBytes, ParameterFields out) {
    List<MibRow> rows = structure(pid.key("tpsd"), pid);
    int start = start(pid, headerBytes, rows.get(0));
    header.check(rows.get(0), (long) start + offset(rows.get(0)));
    exposeLeading(rows, start, out);
    out.moveTo(start, pid);
    out.move(add(rows, out, List.of(pid.whole("tpsd"))), pid);
  }

  private List<MibRow> structure(String tpsd, MibRow user) {
    List<MibRow> rows = new ArrayList<>(mib.rows(MibTable.VPD, "tpsd", tpsd));
    mib.spend(rows.size(), user);
    if (rows.isEmpty()) {
      throw user.error("the structure " + Text.shortened(tpsd) + " is not in vpd.dat");
    }
    MibRow stray = mib.strays().get(tpsd);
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
    return rows;
  }

  /** Some databases leave dfhsize at zero, which would make values of the header. */
  private int start(MibRow pid, int headerBytes, MibRow first) {
    if (headerBytes > 0 || offset(first) >= 8 * PacketHeader.PRIMARY_BYTES) {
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
        out.expose(pcf, (int) bit + padding(pcf));
      }
      if (groupSize(row) > 0 || isChoice(row)) {
        return;
      }
      bit += width(pcf);
    }
  }

  /**
   * Adds some rows, and returns how far the furthest bit read lies beyond where they end. {@code
   * open} has the structures that they are in.
   */
  private long add(List<MibRow> rows, ParameterFields out, List<Long> open) {
    long ahead = 0;
    for (int i = 0; i < rows.size(); i += 1 + groupSize(rows.get(i))) {
      MibRow row = rows.get(i);
      if (isChoice(row) && groupSize(row) + repeats(row) > 0) {
        throw row.error("a choice cannot also count a group");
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
        addGroup(row, rows.subList(i + 1, i + 1 + groupSize(row)), count, out, open);
        ahead = 0;
      } else if (isChoice(row) && count instanceof Expression.Name selector) {
        addChoice(row, selector.name(), out, open);
        ahead = 0;
      }
    }
    return ahead;
  }

  /** Returns its value as a count. */
  private Expression addParameter(MibRow row, MibRow pcf, ParameterFields out) {
    out.move(padding(pcf), row);
    boolean steers = groupSize(row) > 0 || isChoice(row);
    Optional<String> raw =
        steers || parameters.controls(pcf) ? out.expose(pcf, null) : Optional.empty();
    if (steers && raw.isEmpty()) {
      throw row.error("a group's counter must be an integer, as must a choice");
    }
    out.add(pcf, ParameterFields.Occurrences.ONE);
    if (TypeCodes.bits(pcf) > 0) {
      out.move(Math.min(0, width(pcf) - TypeCodes.bits(pcf)), row);
    }
    return new Expression.Name(raw.orElse(""));
  }

  /** Each structure that the value can name has its columns, which are null unless it is named. */
  private void addChoice(MibRow row, String selector, ParameterFields out, List<Long> open) {
    int bits = TypeCodes.bits(parameters.of(row));
    List<Long> named =
        mib.choices().stream()
            .filter(
                tpsd -> !open.contains(tpsd) && Long.SIZE - Long.numberOfLeadingZeros(tpsd) <= bits)
            .toList();
    if (named.size() > MAX_CHOICES || open.size() > LayoutRules.MAX_DEPTH) {
      throw row.error(
          "a choice may be among "
              + MAX_CHOICES
              + " structures, and choices may be nested "
              + LayoutRules.MAX_DEPTH
              + " deep, at most");
    }
    List<Long> usable = new ArrayList<>();
    for (long tpsd : named) {
      List<Long> within = Stream.concat(open.stream(), Stream.of(tpsd)).toList();
      try {
        out.onlyIf(
            Condition.is(selector, tpsd),
            () -> out.move(add(structure(Long.toString(tpsd), row), out, within), row));
        usable.add(tpsd);
      } catch (Failure fault) {
        mib.checkBudget(row);
        mib.remark(
            row,
            "the structure " + tpsd + " (" + fault.getMessage() + ")",
            "has a fault, so the packets that choose it do not fit");
      }
    }
    if (usable.isEmpty()) {
      throw row.error("vpd.dat has no structure that this choice can name");
    }
    out.fields.add(Field.needs(Condition.oneOf(selector, usable), row.origin()));
  }

  /** A group of one plain value is a list of those, and any other a list of structs. */
  private void addGroup(
      MibRow counter, List<MibRow> rows, Expression count, ParameterFields out, List<Long> open) {
    ParameterFields inner = out.inner(counter);
    add(rows, inner, open);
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
    return TypeCodes.width(pcf) == 0 ? TypeCodes.bits(pcf) : TypeCodes.width(pcf);
  }

  /** A value fills the end of a slot that is wider. */
  private static int padding(MibRow pcf) {
    return TypeCodes.bits(pcf) == 0 ? 0 : Math.max(0, width(pcf) - TypeCodes.bits(pcf));
  }

  private static boolean isChoice(MibRow row) {
    return row.is("choice", "Y");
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
