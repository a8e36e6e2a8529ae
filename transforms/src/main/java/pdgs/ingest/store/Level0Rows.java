package pdgs.ingest.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.packet.PacketRecognizer;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.packet.RejectReason;
import pdgs.mission.HeaderField;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.storage.Location;
import pdgs.table.Table;
import pdgs.table.TableReader;
import pdgs.time.GpsTime;

/** Reads a file of {@code l0_packets} or {@code l0_rejects}, a row at a time. */
public final class Level0Rows implements AutoCloseable {
  /** The columns of {@code l0_packets} that a mission reads from the header. */
  public static final List<String> HEADER =
      HeaderField.ALL.stream().map(HeaderField::column).toList();

  private static final int BYTES = 2;
  private static final int REASON = 3;
  private static final int TIME = 3;
  private static final int RECEPTION = 4;
  private static final int FIRST_HEADER = RECEPTION + Reception.COLUMNS.size();

  /** The last, {@code destination}, is not in the files of earlier releases. */
  private static final List<String> PACKETS =
      Stream.of(
              List.of("source_file", "source_offset", "packet", "gps_ns"),
              Reception.COLUMNS,
              HEADER)
          .flatMap(List::stream)
          .toList();

  private static final List<String> REJECTS =
      List.of("source_file", "source_offset", "bytes", "reason");

  private final boolean packets;
  private final List<String> columns;
  private final TableReader row;
  private final PacketRecognizer recognizer;
  private byte[] bytes = new byte[0];
  private @Nullable PacketKind kind;

  /** Opens the row groups whose middles lie from byte {@code start} up to byte {@code end}. */
  public Level0Rows(Location file, Mission mission, long start, long end) {
    packets = TableReader.holds(file, Table.fixed("l0_packets"));
    columns = packets ? packetColumns(file) : REJECTS;
    row = new TableReader(file, columns, start, end);
    recognizer = new PacketRecognizer(mission.catalogue());
  }

  private static List<String> packetColumns(Location file) {
    try (TableReader footer = new TableReader(file, List.of())) {
      boolean current = footer.avroSchema().getField("destination") != null;
      return current ? PACKETS : PACKETS.subList(0, PACKETS.size() - 1);
    }
  }

  /** Whether the rows are packets, and not rejects. */
  public boolean arePackets() {
    return packets;
  }

  public boolean next() {
    if (!row.next()) {
      return false;
    }
    bytes = row.getBytes(BYTES);
    recognizer.view(bytes, bytes.length, true);
    kind = packets ? recognizer.verify(0) : null;
    return true;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Null for a reject, and for a packet that the mission cannot read. */
  public @Nullable PacketKind kind() {
    return kind != null && kind.size(bytes, 0) == bytes.length ? kind : null;
  }

  /** Why a row has no kind. */
  public RejectReason reason() {
    if (!packets) {
      return RejectReason.valueOf(new String(row.getBytes(REASON), UTF_8).toUpperCase(Locale.ROOT));
    }
    return kind == null ? recognizer.reason() : RejectReason.BAD_LENGTH;
  }

  /** The name of the store that the row first came from, in UTF-8. */
  public byte[] source() {
    return row.getBytes(0);
  }

  public long sourceOffset() {
    return row.getLong(1);
  }

  /** A packet's GPS time as it was published, or {@link GpsTime#NONE}. */
  public long time() {
    return row.isNull(TIME) ? GpsTime.NONE : row.getLong(TIME);
  }

  /** One of a packet's {@link #HEADER} columns as it was published. */
  public int header(int column) {
    return FIRST_HEADER + column >= columns.size() || row.isNull(FIRST_HEADER + column)
        ? PacketKind.ABSENT
        : row.getInt(FIRST_HEADER + column);
  }

  public @Nullable Reception reception() {
    return packets ? reception(row, RECEPTION) : null;
  }

  /** Reads {@link Reception#COLUMNS}, which start at that place among a reader's. */
  public static @Nullable Reception reception(TableReader row, int at) {
    return row.isNull(at + 2)
        ? null
        : new Reception(
            row.isNull(at) ? Reception.NO_TIME : row.getLong(at),
            row.isNull(at + 1) ? Reception.NO_TIME : row.getLong(at + 1),
            row.getInt(at + 2),
            row.getInt(at + 3),
            row.getInt(at + 4),
            row.getInt(at + 5),
            row.getInt(at + 6),
            row.isNull(at + 7) ? Reception.NO_FLAG : row.getInt(at + 7));
  }

  @Override
  public void close() {
    row.close();
  }
}
