package pdgs.tools.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import pdgs.base.Text;
import pdgs.decode.FoundField;
import pdgs.decode.PacketView;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.store.Containers;
import pdgs.ingest.store.PacketSource;
import pdgs.ingest.store.PacketStore;
import pdgs.ingest.store.ScanPoint;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Placement;
import pdgs.text.Json;
import pdgs.text.RowWriter;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** One packet, field by field, beside its bytes. */
public record PacketDump(String title, long offset, String hex, List<Line> lines) {
  private static final int SHOWN_BYTES = 10;
  private static final int SHOWN_ELEMENTS = 8;
  private static final int STEP = 1 << 20;

  /** A field: its first bit, its size, and its value as text. */
  record Line(long bit, long bits, String field, String value, String unit) {}

  /** The first packets of a store that a filter allows. */
  public static List<PacketDump> find(
      PacketStore store, Mission mission, PacketFilter filter, int limit) {
    List<PacketDump> found = new ArrayList<>();
    PacketSink sink =
        (kind, data, at, length, offset, reception) -> {
          if (found.size() < limit && filter.allows(mission, kind, data, at, offset)) {
            found.add(of(mission, kind, Arrays.copyOfRange(data, at, at + length), offset));
          }
        };
    try (PacketSource source = Containers.open(store, mission, ScanPoint.START)) {
      long step = store.isCompressed() ? Long.MAX_VALUE : STEP;
      for (long until = step;
          source.scanTo(until, sink).offset() >= until && found.size() < limit; ) {
        until += step;
      }
    }
    return found;
  }

  private static PacketDump of(Mission mission, PacketKind kind, byte[] packet, long offset) {
    List<Line> lines = new ArrayList<>();
    Map<String, Placement.Placed> header = Placement.of(kind.format().header(), 0).fields();
    for (Field field : kind.format().header()) {
      Placement.Placed placed = header.get(field.name());
      if (placed != null && !field.name().isEmpty()) {
        long raw =
            field.type() instanceof FieldType.Numeric number
                ? number.read(packet, placed.bit())
                : mission.timeOf(kind, packet, 0);
        lines.add(
            line(
                new FoundField(
                    field.name(), field, raw, placed.bit(), field.type().fixedBits().orElse(0)),
                packet,
                mission.utc()));
      }
    }
    PacketType type = mission.catalogue().typeOf(kind, packet, 0, packet.length);
    boolean isPart =
        kind.isSegment(packet, 0) && mission.catalogue().isJoined(kind, type, packet, 0);
    PacketView.Reading reading =
        type == null || isPart
            ? new PacketView.Reading(List.of(), null, 0)
            : new PacketView(mission, type).read(packet, 0, packet.length);
    reading.fields().stream()
        .filter(found -> isShown(found.field()) && !holdsGroups(found.field().type()))
        .forEach(found -> lines.add(line(found, packet, mission.utc())));
    long end = 8L * (packet.length - kind.format().checksum().size());
    long read = lines.stream().mapToLong(line -> line.bit + line.bits).max().orElse(0);
    if ((type == null || isPart || reading.mismatch() != null || reading.trailingBytes() > 0)
        && read < end) {
      lines.add(
          new Line(
              read,
              end - read,
              "(not decoded)",
              hex(packet, read, end - read, Integer.MAX_VALUE),
              ""));
    }
    if (end < 8L * packet.length) {
      lines.add(new Line(end, 8L * packet.length - end, "(checksum)", "correct", ""));
    }
    String layout =
        isPart
            ? "a segment, which is decoded with its group"
            : type == null
                ? "no layout matches"
                : type.layout().table()
                    + (reading.mismatch() == null
                        ? ""
                        : ", which it does not fit: " + reading.mismatch());
    return new PacketDump(
        "APID "
            + kind.apid(packet, 0)
            + " at offset "
            + offset
            + ", "
            + Text.count(packet.length, "byte")
            + ": "
            + layout,
        offset,
        HexFormat.of().formatHex(packet),
        lines);
  }

  private static boolean isShown(Field field) {
    return !field.name().isEmpty() && !(field.hidden() && field.name().startsWith(Field.INTERNAL));
  }

  private static boolean holdsGroups(FieldType type) {
    return type instanceof FieldType.Group
        || (type instanceof FieldType.Repeated list && holdsGroups(list.element()));
  }

  private static Line line(FoundField found, byte[] packet, Utc utc) {
    FieldType type = found.field().type();
    String value = hex(packet, found.firstBit(), found.bits(), 4 * SHOWN_BYTES);
    if (type instanceof FieldType.Numeric number) {
      value = number(number, found.raw());
    } else if (type instanceof FieldType.Time) {
      value = found.raw() == GpsTime.NONE ? "no absolute time" : utc.text(found.raw());
    } else if (type instanceof FieldType.Bytes bytes && bytes.text() && found.firstBit() % 8 == 0) {
      value =
          new String(packet, (int) found.firstBit() / 8, (int) found.bits() / 8, UTF_8)
              .split("\0", -1)[0];
    } else if (type instanceof FieldType.Repeated list
        && list.element() instanceof FieldType.Numeric number) {
      long stride = list.strideBits() > 0 ? list.strideBits() : number.bits();
      long count = found.bits() == 0 ? 0 : (found.bits() - number.bits()) / stride + 1;
      value =
          LongStream.range(0, Math.min(count, SHOWN_ELEMENTS))
              .mapToObj(i -> number(number, number.read(packet, found.firstBit() + i * stride)))
              .collect(
                  Collectors.joining(
                      ", ", "[", count > SHOWN_ELEMENTS ? ", ... " + count + " in all]" : "]"));
    }
    return new Line(found.firstBit(), found.bits(), found.path(), value, found.field().unit());
  }

  private static String number(FieldType.Numeric type, long raw) {
    String name = type.names().get(raw);
    String value =
        switch (type.storage()) {
          case BOOLEAN -> Boolean.toString(raw != 0);
          case DOUBLE -> Double.toString(type.value(raw));
          case DECIMAL -> Long.toUnsignedString(raw);
          default -> Long.toString(raw);
        };
    return type.isMissing(raw) ? "not available" : name == null ? value : value + " (" + name + ")";
  }

  /** The bytes that some bits touch. */
  private static String hex(byte[] packet, long bit, long bits, int most) {
    int from = (int) Math.max(0, bit / 8);
    int length = (int) ((bit + bits + 7) / 8) - from;
    return HexFormat.of().formatHex(packet, from, from + Math.min(length, most))
        + (length > most ? "..." : "");
  }

  public void print(PrintWriter out) {
    out.println(Text.printable(title));
    byte[] packet = HexFormat.of().parseHex(hex);
    RowWriter rows =
        new RowWriter(
            out,
            RowWriter.Format.TABLE,
            List.of("byte", "bit", "bits", "bytes", "field", "value", "unit"));
    lines.forEach(
        line ->
            rows.add(
                line.bit / 8,
                line.bit % 8,
                line.bits,
                hex(packet, line.bit, line.bits, SHOWN_BYTES),
                line.field,
                line.value,
                line.unit));
    rows.finish();
    out.println();
  }

  public ObjectNode json() {
    ObjectNode json = Json.object().put("title", title).put("offset", offset).put("bytes", hex);
    ArrayNode fields = json.putArray("fields");
    lines.forEach(
        line ->
            fields
                .addObject()
                .put("field", line.field)
                .put("bit", line.bit)
                .put("bits", line.bits)
                .put("value", line.value)
                .put("unit", line.unit));
    return json;
  }
}
