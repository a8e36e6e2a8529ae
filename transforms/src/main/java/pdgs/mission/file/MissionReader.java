package pdgs.mission.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pdgs.base.Digests;
import pdgs.link.FrameLayout;
import pdgs.mission.Catalogue;
import pdgs.mission.Checksum;
import pdgs.mission.LocatedInstrument;
import pdgs.mission.Mission;
import pdgs.mission.PacketFormat;
import pdgs.mission.Synchronisation;
import pdgs.mission.definitions.MissionContext;
import pdgs.mission.layout.Layout;
import pdgs.time.Clock;
import pdgs.time.ClockFile;
import pdgs.time.Utc;

/**
 * Turns a mission file, with all that it extends, into a {@link Mission}. The keys are in
 * docs/missions.md.
 */
final class MissionReader {
  private static final int MAX_KINDS = 100;
  private static final int LARGEST_SPACE_PACKET = 65_542;

  private MissionReader() {}

  static Mission read(
      String name, Node file, Utc utc, @Nullable ClockFile kernel, DefinitionFiles definitions) {
    file.allow(
        "extends",
        "clock",
        "packets",
        "default_packet",
        "enumerations",
        "blocks",
        "layouts",
        "definitions",
        "calibrations",
        "limits",
        "attitude",
        "orbit",
        "orbit_number",
        "synchronisation",
        "instruments",
        "star_trackers",
        "aos_frames",
        "uslp_frames",
        "assemblies",
        "tlv_length_bytes");
    if (file.section("packets").isEmpty() || file.section("packets").size() > MAX_KINDS) {
      throw file.error(
          "a mission needs 1 to "
              + MAX_KINDS
              + " kinds of packet; start from a built-in one, as in 'extends: generic'");
    }
    FieldReader fields = new FieldReader(file);
    List<PacketFormat> formats = new ArrayList<>();
    file.section("packets").forEach((key, node) -> formats.add(format(key, node, fields)));
    List<Layout> layouts = new ArrayList<>();
    file.section("layouts")
        .forEach((key, node) -> layouts.add(layout(key, node, fields, file, utc)));
    List<String> warnings = new ArrayList<>();
    MissionContext context =
        new MissionContext(
            utc,
            kernel != null || file.find("clock").isPresent(),
            PusMatch.headerBytes(formats),
            warnings::add);
    layouts.addAll(definitions.layouts(file, formats, layouts, context));
    Clock clock = ClockReader.read(file, utc, kernel);
    List<Layout> calibrated = Calibrations.applied(file, layouts, utc, warnings::add);
    Catalogue catalogue = new Catalogue(formats, LimitKeys.applied(file, calibrated), clock, utc);
    List<LocatedInstrument> instruments =
        InstrumentReader.read(file, catalogue, utc, warnings::add);
    return SegmentKeys.checked(
        new Mission(
            name,
            Digests.sha256(
                file.without("definitions").canonical()
                    + definitions.canonical(file)
                    + utc.steps()
                    + (kernel == null ? "" : kernel.canonical())),
            catalogue,
            List.copyOf(warnings),
            clock,
            kernel == null
                && file.find("clock").map(node -> node.flag("free_running")).orElse(false),
            utc,
            file.find("attitude").map(node -> Level1Reader.attitude(node, catalogue)).orElse(null),
            file.find("orbit").map(node -> Level1Reader.orbit(node, catalogue)).orElse(null),
            file.find("orbit_number")
                .flatMap(node -> Level1Reader.orbitNumber(node, catalogue))
                .orElse(null),
            file.find("orbit_number")
                .map(node -> Level1Reader.orbitReferences(node, utc))
                .orElse(List.of()),
            instruments,
            Level1Reader.starTrackers(file, utc),
            file.find("synchronisation")
                .map(node -> Level1Reader.synchronisation(node, catalogue))
                .orElse(Synchronisation.NONE),
            frameLayouts(file, "aos_frames", 0xFF),
            frameLayouts(file, "uslp_frames", 0xFFFF),
            Level1Reader.assemblies(file, catalogue)));
  }

  private static Map<Integer, FrameLayout> frameLayouts(Node file, String key, int lastSpacecraft) {
    Map<Integer, FrameLayout> layouts = new HashMap<>();
    file.section(key)
        .forEach(
            (spacecraft, node) ->
                layouts.put(
                    node.allow("insert_zone", "trailer").key(spacecraft).asInt(0, lastSpacecraft),
                    new FrameLayout(
                        node.find("insert_zone")
                            .map(n -> n.asInt(0, FrameLayout.MAX_BYTES))
                            .orElse(0),
                        node.find("trailer")
                            .map(n -> n.asInt(0, FrameLayout.MAX_BYTES))
                            .orElse(0))));
    return layouts;
  }

  private static PacketFormat format(String name, Node node, FieldReader fields) {
    node.allow(
        "header",
        "match",
        "size",
        "max_size",
        "usual_size",
        "padded_size",
        "checksum",
        "idle",
        "service");
    Node size = node.get("size");
    boolean fixed = size.text() != null;
    int extra =
        fixed
            ? size.asInt(1, PacketFormat.SIZE_LIMIT)
            : size.allow("field", "plus")
                .find("plus")
                .map(n -> n.asInt(0, PacketFormat.SIZE_LIMIT))
                .orElse(0);
    return new PacketFormat(
        name,
        fields.fields(node.get("header")),
        FieldReader.conditions(node, "match"),
        fixed ? null : size.get("field").asWord(),
        extra,
        fixed
            ? extra
            : node.find("max_size")
                .map(n -> n.asInt(1, PacketFormat.SIZE_LIMIT))
                .orElse(LARGEST_SPACE_PACKET),
        node.find("usual_size").map(n -> n.asInt(1, PacketFormat.SIZE_LIMIT)).orElse(0),
        node.find("padded_size").map(n -> n.asInt(1, LARGEST_SPACE_PACKET)).orElse(0),
        node.find("checksum").map(n -> n.asEnum("checksum", Checksum.class)).orElse(Checksum.NONE),
        node.flag("idle"),
        node.find("service")
            .map(n -> n.asList(2).stream().map(part -> part.asInt(0, 255)).toList())
            .orElse(List.of()),
        node.keyOrigin());
  }

  private static Layout layout(String name, Node node, FieldReader fields, Node file, Utc utc) {
    node.allow(
        "doc",
        "table",
        "packet",
        "match",
        "units",
        "fields",
        "period",
        "valid_from",
        "valid_until",
        "time",
        "allow_trailing",
        "segments");
    Map<Integer, Integer> units = new TreeMap<>();
    node.section("units")
        .forEach(
            (unit, apid) -> {
              if (units.put(apid.asInt(0, 0xFFFF), apid.key(unit).asInt(1, Level1Reader.MAX_UNIT))
                  != null) {
                throw apid.error("two units have this APID");
              }
            });
    String packet =
        node.find("packet")
            .or(() -> file.find("default_packet"))
            .orElseGet(() -> node.get("packet"))
            .asWord();
    return new Layout(
        name,
        "tm_" + node.find("table").map(Node::asWord).orElse(name),
        node.text("doc"),
        packet,
        FieldReader.conditions(node, "match"),
        units,
        fields.fields(node.get("fields")),
        node.keyOrigin(),
        Timing.validity(node, utc),
        Timing.period(node.find("period")),
        node.find("time").map(time -> TimeKeys.rule(time, field -> field)).orElse(null),
        node.flag("allow_trailing"),
        SegmentKeys.read(node),
        null);
  }
}
