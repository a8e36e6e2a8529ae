package pdgs.level0;

import java.nio.ByteBuffer;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.mission.Mission;
import pdgs.table.PartWriter;
import pdgs.table.Table;
import pdgs.table.TableWriter;

/** Writes a batch's part of {@code l0_packets} and {@code l0_rejects}. */
public record Level0Writer(Mission mission, PartWriter parts) {
  /** Gives its counts. */
  public Tally write(Packets packets) {
    int day = packets.day();
    Tally tally = new Tally();
    tally.add(Measure.DUPLICATES, day, "", packets.duplicates());
    tally.add(Measure.DUPLICATE_BYTES, day, "", packets.duplicateBytes());
    tally.add(Measure.CORRECTED, day, "", packets.dropped(Provenance.REREAD));
    tally.add(Measure.WITHDRAWN, day, "", packets.dropped(Provenance.WITHDRAWN));
    parts.add(packetTable(packets, day, tally), day, packets.order());
    parts.add(rejectTable(packets, day, tally), day, packets.order());
    return tally;
  }

  private TableWriter packetTable(Packets packets, int day, Tally tally) {
    TableWriter table = new TableWriter(Table.fixed("l0_packets"));
    new PacketColumns(table, mission.utc(), packets).addAll();
    packets
        .carried()
        .forEach(
            handle -> {
              tally.add(Measure.CARRIED, day, packets.sourceFile(handle), 1);
              tally.add(Measure.UNREADABLE, day, "", packets.isReadable(handle) ? 0 : 1);
            });
    return table;
  }

  private static TableWriter rejectTable(Packets packets, int day, Tally tally) {
    TableWriter table = new TableWriter(Table.fixed("l0_rejects"));
    for (int reject : packets.rejects()) {
      String store = packets.sourceFile(reject);
      ByteBuffer bytes = packets.rejected(reject);
      table.text("source_file").add(store);
      table.number("source_offset").add(packets.offset(reject));
      table.number("length").add(bytes.remaining());
      table.text("reason").add(packets.reason(reject).label());
      table
          .bytes("bytes")
          .add(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
      table.endRow();
      if (packets.isCarried(reject)) {
        tally.add(Measure.CARRIED_REJECTS, day, store, 1);
      } else {
        tally.add(Measure.REJECT_BYTES, day, store, bytes.remaining());
      }
    }
    return table;
  }
}
