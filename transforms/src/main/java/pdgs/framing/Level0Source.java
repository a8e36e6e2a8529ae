package pdgs.framing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.storage.Location;
import pdgs.table.Partition;
import pdgs.table.Table;
import pdgs.table.TableReader;

/**
 * Reads a file of {@code l0_packets} or {@code l0_rejects} as a store. Each row keeps the name and
 * offset of the store that it first came from.
 */
final class Level0Source implements PacketSource {
  private static final List<String> PACKETS =
      Stream.concat(Stream.of("source_file", "source_offset", "packet"), Reception.COLUMNS.stream())
          .toList();
  private static final List<String> REJECTS =
      List.of("source_file", "source_offset", "bytes", "reason");
  private static final byte[] PARQUET_MAGIC = "PAR1".getBytes(UTF_8);

  private final Location file;
  private final Mission mission;
  private long offset;

  Level0Source(Store store, Mission mission) {
    this.file = store.file().location();
    this.mission = mission;
  }

  /**
   * Whether a file is one of those two tables. One that is Parquet but broken is an error, since it
   * may be.
   */
  static boolean isLevel0(Location file, byte[] head) {
    return Arrays.equals(head, PARQUET_MAGIC)
        && Stream.of("l0_packets", "l0_rejects")
            .anyMatch(table -> TableReader.holds(file, Table.fixed(table)));
  }

  @Override
  public ScanPoint scanTo(long until, PacketSink sink) {
    if (until > 0) {
      boolean packets = TableReader.holds(file, Table.fixed("l0_packets"));
      PacketRecognizer recognizer = new PacketRecognizer(mission.catalogue());
      // Rejects have no time, so their folder says their day.
      OptionalInt day = Partition.dayOf(Location.of(file.parent().path()));
      if (!packets && day.orElse(0) != 0) {
        sink.fileUnder(mission.utc().startOf(day.orElseThrow()));
      }
      try (TableReader row = new TableReader(file, packets ? PACKETS : REJECTS)) {
        while (row.next()) {
          byte[] bytes = row.getBytes(2);
          recognizer.view(bytes, bytes.length, true);
          PacketKind kind = packets ? recognizer.verify(0) : null;
          if (kind != null && kind.size(bytes, 0) == bytes.length) {
            sink.packet(kind, bytes, 0, bytes.length, offset, reception(row));
          } else {
            sink.reject(
                packets
                    ? recognizer.reason()
                    : RejectReason.valueOf(
                        new String(row.getBytes(3), UTF_8).toUpperCase(Locale.ROOT)),
                bytes,
                0,
                bytes.length,
                offset);
          }
          sink.cameFrom(row.getBytes(0), row.getLong(1));
          offset += bytes.length;
        }
      }
    }
    return new ScanPoint(offset, true, Map.of());
  }

  private static @Nullable Reception reception(TableReader row) {
    return row.isNull(5)
        ? null
        : new Reception(
            row.isNull(3) ? Reception.NO_TIME : row.getLong(3),
            row.isNull(4) ? Reception.NO_TIME : row.getLong(4),
            row.getInt(5),
            row.getInt(6),
            row.getInt(7),
            row.getInt(8),
            row.getInt(9),
            row.isNull(10) ? Reception.NO_FLAG : row.getInt(10));
  }

  @Override
  public long bytesRead() {
    return offset;
  }

  @Override
  public void close() {}
}
