package pdgs.level0;

import java.util.ArrayList;
import java.util.List;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.storage.Scratch;
import pdgs.store.Level0Rows;
import pdgs.table.BytesColumn;
import pdgs.table.NumberColumn;
import pdgs.table.Part;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;
import pdgs.table.Written;
import pdgs.time.Utc;

/** Writes a batch's part of {@code l0_packets} and {@code l0_rejects}. */
public record Level0Writer(Mission mission, Scratch scratch) {
  public Written write(Packets packets) {
    int day = packets.day();
    Tally tally = new Tally();
    tally.add(Measure.DUPLICATES, day, "", packets.duplicates());
    tally.add(Measure.DUPLICATE_BYTES, day, "", packets.duplicateBytes());
    tally.add(Measure.CORRECTED, day, "", packets.dropped(Provenance.REREAD));
    tally.add(Measure.WITHDRAWN, day, "", packets.dropped(Provenance.WITHDRAWN));
    List<Part> parts =
        new ArrayList<>(packetTable(packets, day, tally).finish(scratch, day, packets.order()));
    parts.addAll(rejectTable(packets, day, tally).finish(scratch, day, packets.order()));
    return new Written(parts, tally);
  }

  private TableWriter packetTable(Packets packets, int day, Tally tally) {
    TableWriter table = new TableWriter(Table.fixed("l0_packets"));
    PacketRow row = new PacketRow(table, mission.utc());
    for (int handle : packets.rows()) {
      row.add(packets, handle);
      table.endRow();
      if (packets.isCarried(handle)) {
        tally.add(Measure.CARRIED, day, packets.sourceFile(handle), 1);
        tally.add(Measure.UNREADABLE, day, "", packets.isReadable(handle) ? 0 : 1);
      }
    }
    return table;
  }

  private static final class PacketRow {
    private final TimeColumns time;
    private final NumberColumn[] header;
    private final BytesColumn bytes;
    private final SourceColumns source;

    PacketRow(TableWriter table, Utc utc) {
      time = new TimeColumns(table, utc);
      header = table.numbers(Level0Rows.HEADER.toArray(String[]::new));
      bytes = table.bytes("packet");
      source = new SourceColumns(table);
    }

    void add(Packets packets, int handle) {
      if (packets.isReadable(handle)) {
        addHeader(packets, handle);
      } else {
        time.add(packets.column(handle, 0));
        for (int i = 0; i < header.length; i++) {
          header[i].addUnless(packets.column(handle, 1 + i), PacketKind.ABSENT);
        }
      }
      bytes.add(packets.data(), packets.start(handle), packets.length(handle));
      source.add(packets, handle);
    }

    private void addHeader(Packets packets, int handle) {
      PacketKind kind = packets.kind(handle);
      byte[] data = packets.data();
      int at = packets.start(handle);
      time.add(packets.time(handle));
      header[0].add(kind.apid(data, at));
      header[1].addUnless(kind.sequenceCount(data, at), PacketKind.ABSENT);
      header[2].addUnless(kind.sequenceFlags(data, at), PacketKind.ABSENT);
      header[3].addUnless(kind.serviceType(data, at), PacketKind.ABSENT);
      header[4].addUnless(kind.serviceSubtype(data, at), PacketKind.ABSENT);
      header[5].addUnless(kind.timeQuality(data, at), PacketKind.ABSENT);
      header[6].addUnless(kind.destination(data, at), PacketKind.ABSENT);
    }
  }

  private static TableWriter rejectTable(Packets packets, int day, Tally tally) {
    TableWriter table = new TableWriter(Table.fixed("l0_rejects"));
    for (int reject : packets.rejects()) {
      String store = packets.sourceFile(reject);
      table.text("source_file").add(store);
      table.number("source_offset").add(packets.offset(reject));
      table.number("length").add(packets.length(reject));
      table.text("reason").add(packets.reason(reject).label());
      table.bytes("bytes").add(packets.data(), packets.start(reject), packets.length(reject));
      table.endRow();
      if (packets.isCarried(reject)) {
        tally.add(Measure.CARRIED_REJECTS, day, store, 1);
      } else {
        tally.add(Measure.REJECT_BYTES, day, store, packets.length(reject));
      }
    }
    return table;
  }
}
