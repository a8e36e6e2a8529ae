package pdgs.mission.file;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.mission.FixedInteger;
import pdgs.mission.PacketFormat;
import pdgs.mission.definitions.Definition;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Placement;

/** Finds a definition's PUS service in one kind of packet. */
final class PusMatch {
  private static final FieldType.Numeric BYTE = FieldType.Numeric.plain(FieldType.Form.UNSIGNED, 8);

  /** Where every edition of the PUS has them, for a mission that does not say. */
  private static final List<FixedInteger> USUAL =
      List.of(new FixedInteger(BYTE, 56), new FixedInteger(BYTE, 64));

  private static final FixedInteger HAS_SECONDARY_HEADER =
      new FixedInteger(FieldType.Numeric.plain(FieldType.Form.UNSIGNED, 1), 4);

  private final List<Integer> fixed;
  private final List<FixedInteger> own;
  private final boolean isPusMission;

  PusMatch(PacketFormat format, boolean isPusMission) {
    this.isPusMission = isPusMission;
    fixed = format.service();
    own = probes(format);
  }

  private static List<FixedInteger> probes(PacketFormat format) {
    Placement header = Placement.of(format.header(), 0);
    FixedInteger type = FixedInteger.of(header, "service_type");
    FixedInteger subtype = FixedInteger.of(header, "service_subtype");
    return type == null || subtype == null ? List.of() : List.of(type, subtype);
  }

  /** The size of the first header that has a service, or zero. */
  static int headerBytes(List<PacketFormat> formats) {
    return formats.stream()
        .filter(format -> !probes(format).isEmpty())
        .mapToInt(format -> (int) Placement.of(format.header(), 0).end().orElse(0) / 8)
        .findFirst()
        .orElse(0);
  }

  /** Whether packets of this kind can have a service, or none. */
  boolean allows(Definition.@Nullable Pus pus) {
    if (pus == null || !isPusMission) {
      return true;
    }
    return isNone(pus) ? own.isEmpty() : !own.isEmpty() || isFixed(pus);
  }

  private static boolean isNone(Definition.Pus pus) {
    return pus.type() == 0 && pus.subtype() == 0;
  }

  private boolean isFixed(Definition.Pus pus) {
    return fixed.equals(List.of(pus.type(), pus.subtype()));
  }

  /** Adds the conditions on a definition's service, and the fields that they test. */
  void addTests(Definition definition, List<Field> fields, List<Condition> match) {
    Definition.Pus pus = definition.pus();
    if (pus == null || isNone(pus) || isFixed(pus)) {
      return;
    }
    List<FixedInteger> probes = own.isEmpty() ? USUAL : own;
    List<Field> tested = new ArrayList<>();
    tested.add(field("type", probes.get(0), definition));
    tested.add(field("subtype", probes.get(1), definition));
    if (own.isEmpty()) {
      tested.add(field("secondary_header", HAS_SECONDARY_HEADER, definition));
    }
    List<Integer> values = List.of(pus.type(), pus.subtype(), 1);
    for (int i = 0; i < tested.size(); i++) {
      match.add(Condition.is(tested.get(i).name(), values.get(i)));
    }
    fields.addAll(0, tested);
  }

  private static Field field(String name, FixedInteger probe, Definition definition) {
    return Field.internal(name, probe.type(), probe.bit(), definition.origin());
  }
}
