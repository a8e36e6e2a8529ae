package pdgs.ingest.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import pdgs.ingest.packet.PacketSink;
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
public final class Level0Source implements PacketSource {

  private static final byte[] PARQUET_MAGIC = "PAR1".getBytes(UTF_8);

  private final Location file;
  private final Mission mission;
  private long offset;

  Level0Source(PacketStore store, Mission mission) {
    this.file = store.file().location();
    this.mission = mission;
  }

  /**
   * Whether a file is one of those two tables. One that is Parquet but broken is an error, since it
   * may be.
   */
  public static boolean isLevel0(Location file, byte[] head) {
    return Arrays.equals(head, PARQUET_MAGIC)
        && Stream.of("l0_packets", "l0_rejects")
            .anyMatch(table -> TableReader.holds(file, Table.fixed(table)));
  }

  @Override
  public ScanPoint scanTo(long until, PacketSink sink) {
    if (until > 0) {
      try (Level0Rows row = new Level0Rows(file, mission, 0, Long.MAX_VALUE)) {
        // Rejects have no time, so their folder says their day.
        LocalDate day = Partition.dayOfFile(file).orElse(Partition.UNDATED);
        if (!row.arePackets() && !day.equals(Partition.UNDATED)) {
          sink.fileUnder(mission.utc().startOf(day.toEpochDay()));
        }
        while (row.next()) {
          byte[] bytes = row.bytes();
          PacketKind kind = row.kind();
          if (kind != null) {
            sink.packet(kind, bytes, 0, bytes.length, offset, row.reception());
          } else {
            sink.reject(row.reason(), bytes, 0, bytes.length, offset);
          }
          sink.cameFrom(row.source(), row.sourceOffset());
          offset += bytes.length;
        }
      }
    }
    return new ScanPoint(offset, true, Map.of());
  }

  @Override
  public long bytesRead() {
    return offset;
  }

  @Override
  public void close() {}
}
