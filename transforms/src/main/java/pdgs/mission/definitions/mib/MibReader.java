package pdgs.mission.definitions.mib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import pdgs.base.Text;
import pdgs.mission.definitions.Definition;
import pdgs.mission.definitions.Names;
import pdgs.mission.definitions.SizeExpressions;
import pdgs.mission.definitions.Skips;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;

/** Makes a definition of each row of pid, which with pic says how a packet is known. */
final class MibReader {
  private static final int MAX_BYTE = 65_541;
  private static final int MAX_PACKETS = 100_000;

  private final Mib mib;
  private final Parameters parameters;
  private final Map<List<Long>, MibRow> byKey = new HashMap<>();

  MibReader(Mib mib) {
    this.mib = mib;
    parameters = new Parameters(mib);
  }

  List<Definition> read() {
    List<MibRow> pids = mib.rows(MibTable.PID);
    if (pids.size() > MAX_PACKETS) {
      throw pids.get(MAX_PACKETS)
          .error("a database may have " + Text.count(MAX_PACKETS, "packet") + " at most");
    }
    Skips skips = new Skips();
    List<Definition> definitions = new ArrayList<>();
    for (MibRow pid : pids) {
      if (!pid.is("valid", "N")) {
        String packet = pid.origin() + ": packet " + Text.shortened(pid.text("spid"));
        skips
            .attempt(packet, () -> identity(pid))
            .map(known -> skips.attempt(packet, () -> define(pid, known)).orElse(known))
            .ifPresent(definitions::add);
        mib.checkBudget(pid);
      }
    }
    if (definitions.stream().allMatch(Definition::isSkipped)) {
      throw skips.refusal(() -> pids.get(0).error("no packet is marked valid"));
    }
    remarkOnStrays(MibTable.PLF, "spid");
    remarkOnStrays(MibTable.VPD, "tpsd");
    remarkOnStrays(MibTable.CAP, "numbr");
    remarkOnStrays(MibTable.TXP, "numbr");
    for (MibRow ocp : mib.rows(MibTable.OCP)) {
      if (mib.rows(MibTable.PCF, "name", ocp.key("name")).isEmpty()) {
        mib.remark(
            ocp, "'" + Text.shortened(ocp.text("name")) + "'", "has limits, but is not in pcf.dat");
      }
    }
    mib.reportRemarks();
    skips.report(mib.mission.warnings());
    return definitions;
  }

  /** A row whose packet or calibration cannot be read would otherwise drop out of it unseen. */
  private void remarkOnStrays(MibTable table, String column) {
    for (MibRow row : mib.rows(table)) {
      // Calibrations may have names.
      if (column.equals("numbr") ? !row.has(column) : !row.isNumber(column)) {
        mib.remark(row, "this row", "has no number for its " + column + ", and is left out");
      }
    }
  }

  /** How a packet is known, which still holds if the rest of it cannot be defined. */
  private Definition identity(MibRow pid) {
    Definition.Pus pus =
        new Definition.Pus(
            pid.whole("type", 0, 255), pid.whole("stype", 0, 255), pid.is("check", "1"));
    int apid = pid.whole("apid", 0, 2047);
    long spid = pid.whole("spid");
    List<Condition> match = new ArrayList<>(List.of(Condition.is("apid", apid)));
    List<Field> fields = new ArrayList<>();
    Optional<MibRow> pic = criteria(pid);
    List<Long> key =
        List.of(
            (long) pus.type(),
            (long) pus.subtype(),
            (long) apid,
            identify("pi1", pid, pic, fields, match),
            identify("pi2", pid, pic, fields, match));
    noteKey(key, pid, spid);
    return Definition.skipped(match, fields, List.of(), pus, pid.origin());
  }

  private Definition define(MibRow pid, Definition known) {
    Definition.Pus pus = Objects.requireNonNull(known.pus());
    long spid = pid.whole("spid");
    List<Field> fields = new ArrayList<>(known.fields().subList(0, known.fields().size() - 1));
    fields.addAll(
        fields(pid, new PacketHeader(mib, pus.type() == 0 ? 0 : mib.mission.pusHeaderBytes())));
    String name =
        mib.row(MibTable.TPCF, "spid", Long.toString(spid))
            .filter(row -> row.has("name"))
            .map(row -> Names.safe(row.text("name")))
            .orElse(Names.safe("spid_" + spid));
    return new Definition(
        name,
        pid.has("descr") ? pid.text("descr") : "SPID " + spid,
        known.match(),
        fields,
        true,
        List.of(),
        false,
        false,
        pus,
        null,
        pid.origin(),
        false);
  }

  /** A packet may have a structure in vpd, rows in plf, or both. */
  private List<Field> fields(MibRow pid, PacketHeader header) {
    ParameterFields out = new ParameterFields(mib, parameters);
    FixedPacket fixed = new FixedPacket(mib, parameters, header);
    int declared = pid.whole("dfhsize", 0, MAX_BYTE, 0);
    if (!pid.has("tpsd") || pid.whole("tpsd") == -1) {
      if (!fixed.add(pid, out)) {
        out.moveTo(8L * Math.max(declared, header.bytes()), pid);
      }
      return out.fields;
    }
    new VariablePacket(mib, parameters, header).add(pid, declared, out);
    if (!mib.rows(MibTable.PLF, "spid", pid.key("spid")).isEmpty()) {
      Expression end = out.mark(pid);
      fixed.add(pid, out);
      out.fields.add(Field.seek(SizeExpressions.greater(end, SizeExpressions.HERE), pid.origin()));
    }
    return out.fields;
  }

  private void noteKey(List<Long> key, MibRow pid, long spid) {
    MibRow earlier = byKey.put(key, pid);
    if (earlier != null && earlier.whole("spid") != spid) {
      mib.mission
          .warnings()
          .accept(
              earlier.origin()
                  + ": packet "
                  + earlier.text("spid")
                  + " is skipped: "
                  + pid.origin()
                  + " gives the same identification to packet "
                  + spid);
    }
  }

  /** The row for the packet's own APID, or else one for any. */
  private Optional<MibRow> criteria(MibRow pid) {
    List<MibRow> ofType = mib.rows(MibTable.PIC, "type", pid.key("type"));
    mib.spend(ofType.size() / 1000, pid);
    List<MibRow> rows =
        ofType.stream().filter(row -> row.key("stype").equals(pid.key("stype"))).toList();
    List<MibRow> own =
        rows.stream().filter(row -> row.key("apid").equals(pid.key("apid"))).toList();
    List<MibRow> chosen =
        own.isEmpty()
            ? rows.stream().filter(row -> !row.has("apid") || row.is("apid", "99999")).toList()
            : own;
    for (MibRow row : chosen) {
      if (!row.isLike(chosen.get(0))) {
        throw row.error(
            "this service's identifiers are placed otherwise at " + chosen.get(0).origin());
      }
    }
    return chosen.stream().findFirst();
  }

  /** Adds the test of one identifier, and returns its value. */
  private static long identify(
      String id, MibRow pid, Optional<MibRow> pic, List<Field> fields, List<Condition> match) {
    long value = pid.has(id + "_val") ? pid.whole(id + "_val") : 0;
    int offset = pic.map(row -> row.whole(id + "_off", -1, MAX_BYTE, -1)).orElse(-1);
    int width = offset < 0 ? 0 : pic.orElseThrow().whole(id + "_wid", 0, 63, 0);
    if (value >>> width != 0) {
      throw pid.error(
          id
              + "_val "
              + value
              + (width == 0
                  ? " has no place in pic.dat"
                  : " does not fit the " + width + " bits that pic.dat gives it"));
    }
    if (width > 0) {
      Field field =
          Field.internal(
              id,
              FieldType.Numeric.plain(FieldType.Form.UNSIGNED, width),
              8 * offset,
              pid.origin());
      fields.add(field);
      match.add(Condition.is(field.name(), value));
    }
    return value;
  }
}
