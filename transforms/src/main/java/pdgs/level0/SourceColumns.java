package pdgs.level0;

import pdgs.ingest.packet.Reception;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;

/** The columns of {@code l0_packets} that say where a packet came from, and how. */
final class SourceColumns {
  private final Packets packets;
  private final long[] offsets = new long[PacketColumns.RUN];
  private final TextColumn file;
  private final NumberColumn offset;
  private final NumberColumn[] reception;

  SourceColumns(TableWriter table, Packets packets) {
    this.packets = packets;
    file = table.text("source_file");
    offset = table.number("source_offset");
    reception = table.numbers(Reception.COLUMNS.toArray(String[]::new));
  }

  void add(int[] rows, int first, int count) {
    for (int at = first, end = first + count; at < end; ) {
      if (packets.isBare(rows[at])) {
        at += addBare(rows, at, end);
      } else {
        add(rows[at++]);
      }
    }
  }

  /** Adds a run of one store's bare packets, and returns its length. */
  private int addBare(int[] rows, int first, int end) {
    int store = packets.store(rows[first]);
    int count = 0;
    for (int at = first;
        at < end && packets.isBare(rows[at]) && packets.store(rows[at]) == store;
        at++) {
      offsets[count++] = packets.offset(rows[at]);
    }
    file.add(packets.sourceFile(rows[first]), count);
    offset.addAll(offsets, 0, count);
    for (NumberColumn column : reception) {
      column.addNulls(count);
    }
    return count;
  }

  private void add(int handle) {
    file.add(packets.sourceFile(handle));
    offset.add(packets.offset(handle));
    Reception how = packets.reception(handle);
    if (how == null) {
      for (NumberColumn column : reception) {
        column.addNull();
      }
      return;
    }
    reception[0].addUnless(how.sensingMicros(), Reception.NO_TIME);
    reception[1].addUnless(how.downlinkMicros(), Reception.NO_TIME);
    reception[2].add(how.frames());
    reception[3].add(how.corrected());
    reception[4].add(how.uncorrectable());
    reception[5].add(how.missing());
    reception[6].add(how.symbols());
    reception[7].addUnless(how.crcFlag(), Reception.NO_FLAG);
  }
}
