package pdgs.simulate;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import pdgs.mission.Mission;
import pdgs.mission.PacketFormat;
import pdgs.mission.PacketType;
import pdgs.mission.layout.Condition;

/** Makes whole packets of one layout: header, fields and checksum. */
public final class PacketEncoder {
  private static final int STANDALONE = 3;

  /** On-board time, synchronised. */
  public static final long GOOD_TIME = 0x1F;

  private final PacketType type;
  private final FieldEncoder fields;
  private final Map<String, Object> header = new HashMap<>();
  private final Map<String, Object> selectors = new HashMap<>();

  public PacketEncoder(Mission mission, PacketType type, SplittableRandom random) {
    this.type = type;
    fields = new FieldEncoder(mission, type.layout().fields(), random);
    type.kind().format().header().forEach(field -> header.put(field.name(), 0L));
    header.putAll(
        Map.of(
            "sequence_flags",
            (long) STANDALONE,
            "time_quality",
            GOOD_TIME,
            "time_is_in_step",
            1L,
            "time_is_absolute",
            1L,
            "p_field",
            FieldEncoder.PREAMBLE));
    conditions(type)
        .forEach(
            condition ->
                (header.containsKey(condition.field()) ? header : selectors)
                    .put(condition.field(), condition.example()));
  }

  /** An APID that the layout asks for, unless any will do. */
  public OptionalInt apid() {
    return conditions(type)
        .filter(condition -> condition.field().equals("apid"))
        .mapToInt(condition -> (int) condition.example())
        .reduce((ofKind, ofLayout) -> ofLayout);
  }

  private static Stream<Condition> conditions(PacketType type) {
    return Stream.concat(type.kind().format().match().stream(), type.match().stream());
  }

  /**
   * Encodes a packet. A {@code Long} is a raw value or a GPS time, and a {@code Double} is in
   * engineering units; a group is a map, and a list a list. What {@code values} leaves out is
   * random. It may give the header's fields that start with {@code time_}.
   */
  byte[] encode(int apid, int count, long gpsNs, Map<String, ?> values) {
    PacketFormat format = type.kind().format();
    header.put("apid", (long) apid);
    header.put("sequence_count", (long) count);
    header.put("time", gpsNs);
    fields.start();
    fields.encode(
        format.header(),
        name ->
            name.startsWith("time_") && values.containsKey(name)
                ? values.get(name)
                : header.get(name));
    fields.encode(
        type.layout().fields(),
        name -> values.containsKey(name) ? values.get(name) : selectors.get(name));
    byte[] packet = fields.finish(format.checksum().size());
    type.kind().setSize(packet);
    format.checksum().seal(packet);
    return packet;
  }
}
