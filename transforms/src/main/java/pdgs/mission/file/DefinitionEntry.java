package pdgs.mission.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import pdgs.mission.Checksum;
import pdgs.mission.FixedInteger;
import pdgs.mission.PacketFormat;
import pdgs.mission.definitions.Definition;
import pdgs.mission.definitions.DefinitionFormat;
import pdgs.mission.definitions.Definitions;
import pdgs.mission.definitions.MissionContext;
import pdgs.mission.definitions.Source;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Layout;
import pdgs.mission.layout.Placement;
import pdgs.mission.layout.Segments;
import pdgs.mission.layout.Validity;

/**
 * Some definition files, and what the mission says of them.
 *
 * @param tier as in {@link Layout.Imported}
 */
record DefinitionEntry(Source source, Node keys, int tier) {
  private static final int PRIMARY_HEADER_BITS = 48;

  /** {@code lower} has the names of the layouts beneath these. */
  List<Layout> layouts(
      List<Definition> definitions,
      List<PacketFormat> formats,
      Set<String> lower,
      MissionContext mission) {
    DefinitionFormat language = Definitions.formatOf(source);
    if (language.namesPackets() && keys.find("table").isPresent()) {
      throw keys.get("table")
          .error(
              "'table' has no meaning for "
                  + language.name()
                  + ", whose containers name the tables");
    }
    Validity validity = Timing.validity(keys, mission.utc());
    Optional<Condition> apid =
        keys.find("apid")
            .map(
                list ->
                    Condition.oneOf(
                        "apid",
                        list.asList().stream().map(each -> each.asInt(0, 0xFFFF)).toList()));
    Map<String, Node> periods = periods(definitions);
    DefinitionTimes times = new DefinitionTimes(keys);
    Segments segments = SegmentKeys.read(keys);
    List<Layout> layouts = new ArrayList<>();
    for (PacketFormat format : kinds(formats, validity)) {
      PusMatch pus = new PusMatch(format, mission.pusHeaderBytes() > 0);
      for (Definition definition : definitions) {
        if (!pus.allows(definition.pus())) {
          continue;
        }
        List<Condition> match = new ArrayList<>(apid.stream().toList());
        match.addAll(definition.match());
        List<Field> fields =
            new ArrayList<>(definition.fieldsFor(format.checksum().size(), apid.isPresent()));
        pus.addTests(definition, fields, match);
        Layout.Imported imported = imported(definition, format, match.isEmpty());
        String unique = definition.name();
        // Level 1 finds layouts by name, and must still find the one that it meant.
        while (lower.contains(unique)) {
          unique += "_definition";
        }
        layouts.add(
            new Layout(
                unique,
                "tm_" + keys.find("table").map(Node::asWord).orElse(definition.name()),
                definition.doc(),
                format.name(),
                match,
                Map.of(),
                fields,
                definition.origin(),
                definition.isSkipped() && !format.hasTime() ? Validity.ALWAYS : validity,
                Timing.period(Optional.ofNullable(periods.get(definition.name()))),
                definition.isSkipped() ? null : times.of(definition, format, imported.startBit()),
                !imported.bySize(),
                definition.isBase() && match.isEmpty() ? Segments.WHOLE : segments,
                imported));
      }
    }
    times.report(mission.warnings());
    remarkOnEnds(layouts, mission);
    return layouts;
  }

  private Layout.Imported imported(Definition definition, PacketFormat format, boolean takesAny) {
    Definition.Pus pus = definition.pus();
    int checksum = format.checksum().size();
    return new Layout.Imported(
        definition.listsHeader() ? 0 : primaryHeaderBits(format),
        tier,
        definition.lineage(),
        takesAny || definition.isBase(),
        pus == null,
        pus == null ? checksum : checksum == 0 && pus.hasChecksum() ? Checksum.CRC16.size() : 0,
        definition.isSkipped());
  }

  /** One period for a file's only definition, or one for each that is named. */
  private Map<String, Node> periods(List<Definition> definitions) {
    List<String> names =
        definitions.stream()
            .filter(each -> !each.isSkipped())
            .map(Definition::name)
            .distinct()
            .toList();
    Node period = keys.find("period").orElse(null);
    if (period != null && period.text() != null) {
      if (names.size() != 1) {
        throw period.error(
            "this file defines several packets; name each, as in 'period: {"
                + names.stream().findFirst().orElse("name")
                + ": 1}'");
      }
      return Map.of(names.get(0), period);
    }
    keys.section("period").forEach((name, value) -> value.key(name).oneOf("container", names));
    return keys.section("period");
  }

  private List<PacketFormat> kinds(List<PacketFormat> formats, Validity validity) {
    Optional<String> named =
        keys.find("packet")
            .map(
                kind ->
                    kind.oneOf(
                        "kind of packet", formats.stream().map(PacketFormat::name).toList()));
    List<PacketFormat> kinds =
        formats.stream()
            .filter(format -> named.map(format.name()::equals).orElse(!format.idle()))
            .toList();
    List<PacketFormat> timed = kinds.stream().filter(PacketFormat::hasTime).toList();
    // With no timed kind, the catalogue says why a period cannot work.
    return validity.isBounded() && !timed.isEmpty() ? timed : kinds;
  }

  /** Where a kind is no space packet, all its header stands for the primary one. */
  private static int primaryHeaderBits(PacketFormat format) {
    Placement header = Placement.of(format.header(), 0);
    FixedInteger apid = FixedInteger.of(header, "apid");
    return apid != null && apid.bit() == 5 && apid.type().bits() == 11
        ? PRIMARY_HEADER_BITS
        : (int) header.end().orElse(0);
  }

  /**
   * A definition may leave the checksum out, and then its container ends sooner than its packet.
   */
  private static void remarkOnEnds(List<Layout> layouts, MissionContext mission) {
    layouts.stream()
        .filter(layout -> layout.imported() != null && layout.imported().checksumBytes() > 0)
        .flatMap(layout -> layout.fields().stream())
        .filter(
            field ->
                field.type() instanceof FieldType.Seek seek
                    && seek.bit().names().anyMatch(Expression.END::equals))
        .findFirst()
        .ifPresent(
            field ->
                mission
                    .warnings()
                    .accept(
                        field.origin()
                            + ": containerEnd is taken to be the packet's end, after its checksum"));
  }
}
