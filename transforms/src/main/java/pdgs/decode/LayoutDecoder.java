package pdgs.decode;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.level1.limits.RunCollector;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;
import pdgs.mission.layout.FieldType;
import pdgs.table.TableWriter;

/**
 * Decodes packets of one layout into rows of its table. After each, its top-level values can be
 * read.
 */
public final class LayoutDecoder {
  private final PacketType type;
  private final TableWriter table;
  private final ReaderCompiler compiler;
  private final ReaderCompiler.Compiled fields;
  private final Cursor cursor;
  private final Map<String, Long> mismatches = new HashMap<>();
  private final boolean rigid;
  private final int timeSlot;
  private long rows;
  private long longPackets;
  private long trailingBytes;
  private long fittingSize = -1;

  // Of the last packet decoded.
  private int size;
  private long trailing;
  private long gpsNs;
  private long filedAt;

  public LayoutDecoder(Mission mission, PacketType type, TableWriter table) {
    this(mission, type, table, null);
  }

  /** With {@code runs}, values are held against their limits. */
  LayoutDecoder(Mission mission, PacketType type, TableWriter table, @Nullable RunCollector runs) {
    this.type = type;
    this.table = table;
    compiler = new ReaderCompiler(table, runs);
    fields =
        compiler.compile(
            type.layout(),
            type.startBit(),
            mission.catalogue().table(type),
            new HeaderColumns(table, type, mission.utc()));
    rigid = compiler.isRigid();
    cursor = new Cursor(mission);
    cursor.values = new long[compiler.slotCount() + 1];
    timeSlot = compiler.slotCount();
  }

  public PacketType type() {
    return type;
  }

  /** Adds a packet's row, or counts it as a mismatch and returns false. */
  boolean decode(Packet packet) {
    byte[] data = packet.data();
    int at = packet.at();
    int length = packet.length();
    if (length != fittingSize && !fits(data, at, length)) {
      return false;
    }
    table.leaveTo(fields.fixed());
    size = length;
    gpsNs = packet.time();
    filedAt = packet.filedAt();
    cursor.values[timeSlot] = gpsNs;
    cursor.packetTime = gpsNs;
    cursor.open(type, data, at, length);
    fields.fixed().take(cursor, gpsNs);
    fields.rest().read(cursor, 0);
    table.endRow();
    rows++;
    longPackets += trailing > 0 ? 1 : 0;
    trailingBytes += trailing;
    return true;
  }

  private boolean fits(byte[] data, int at, int length) {
    try {
      if (length < type.fixedSize()
          || (type.fixedSize() >= 0
              && length > type.fixedSize()
              && !type.layout().allowsTrailing())) {
        throw new LayoutMismatch(length + " bytes where the layout has " + type.fixedSize());
      }
      cursor.open(type, data, at, length);
      trailing = fields.all().walk(cursor);
      // One packet vouches for all of its size, if no value can move a field.
      fittingSize = rigid ? length : -1;
      return true;
    } catch (LayoutMismatch mismatch) {
      fittingSize = -1;
      mismatches.merge(String.valueOf(mismatch.getMessage()), 1L, Long::sum);
      return false;
    }
  }

  /** A top-level field of the last packet decoded, or its header's {@code time}. */
  public Value value(String field) {
    if (field.equals("time") && type.layout().field(field).isEmpty()) {
      return new Value(cursor, timeSlot, null);
    }
    FieldType fieldType = type.layout().field(field).orElseThrow().type();
    int slot = compiler.slot(field);
    fields.fixed().need(compiler.used());
    return new Value(cursor, slot, fieldType instanceof FieldType.Numeric number ? number : null);
  }

  /** The raw value of a number that the layout or its header always has; empty if there is none. */
  public Optional<LongSupplier> raw(String name) {
    if (type.layout()
        .field(name)
        .filter(field -> field.type() instanceof FieldType.Numeric && !field.isOptional())
        .isPresent()) {
      return Optional.of(value(name)::raw);
    }
    return Optional.ofNullable(type.kind().probe(name))
        .map(probe -> () -> probe.read(cursor.data, (int) (cursor.start >> 3)));
  }

  Cursor newCursor(int slots) {
    Cursor other = new Cursor(cursor.mission);
    other.values = new long[slots];
    return other;
  }

  /** Puts another cursor at the last packet's first field. */
  void reopen(Cursor other) {
    other.packetTime = gpsNs;
    other.open(type, cursor.data, (int) (cursor.start >> 3), size);
  }

  /** The last packet's unit; 1 where the layout has no redundant units. */
  public int unit() {
    return type.unit(apid());
  }

  public int apid() {
    return cursor.apid;
  }

  public int sequenceCount() {
    return type.kind().sequenceCount(cursor.data, (int) (cursor.start >> 3));
  }

  public long time() {
    return gpsNs;
  }

  public long filedAt() {
    return filedAt;
  }

  /**
   * Counts the rows and the mismatches, and the rows unless another layout counts the same packets.
   */
  void count(int day, Tally tally, boolean withRows) {
    fields.fixed().run();
    String name = type.layout().table();
    tally.add(Measure.DECODED, day, name, withRows ? rows : 0);
    tally.add(Measure.LONG_PACKETS, day, name, longPackets);
    tally.add(Measure.TRAILING_BYTES, day, name, trailingBytes);
    if (cursor.earliest <= cursor.latest) {
      tally.add(Measure.FIELD_TIMES, day, Long.toString(cursor.earliest), 1);
      tally.add(Measure.FIELD_TIMES, day, Long.toString(cursor.latest), 1);
    }
    mismatches.forEach(
        (cause, count) -> tally.add(Measure.MISMATCHES, day, name + ": " + cause, count));
    compiler
        .numbers()
        .forEach(
            number ->
                tally.add(
                    Measure.UNNAMED_VALUES, day, name + "." + number.path(), number.unnamed()));
  }
}
