package pdgs.level0;

import pdgs.ingest.store.Level0Rows;
import pdgs.mission.HeaderField;
import pdgs.mission.PacketKind;
import pdgs.table.BytesColumn;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;
import pdgs.time.Utc;

/**
 * Writes a batch's rows of {@code l0_packets} a column at a time, by runs of one kind of packet.
 */
final class PacketColumns {
  /** Few enough that their bytes stay in the processor's cache from one column to the next. */
  static final int RUN = 256;

  private final TableWriter table;
  private final Packets packets;
  private final TimeColumns time;
  private final NumberColumn[] header;
  private final BytesColumn bytes;
  private final SourceColumns source;
  private final int[] starts = new int[RUN];
  private final long[] values = new long[RUN];

  PacketColumns(TableWriter table, Utc utc, Packets packets) {
    this.table = table;
    this.packets = packets;
    time = new TimeColumns(table, utc);
    header = table.numbers(Level0Rows.HEADER.toArray(String[]::new));
    bytes = table.bytes("packet");
    source = new SourceColumns(table, packets);
  }

  void addAll() {
    int[] rows = packets.rows();
    for (int first = 0, count; first < rows.length; first += count) {
      count = packets.isReadable(rows[first]) ? addRun(rows, first) : addUnreadable(rows[first]);
      source.add(rows, first, count);
      table.endRows(count);
    }
  }

  /** Returns how many packets it took. */
  private int addRun(int[] rows, int first) {
    int count = addBytes(rows, first);
    time.addAll(values, count);
    PacketKind kind = packets.kind(rows[first]);
    for (int column = 0; column < header.length; column++) {
      kind.readEach(HeaderField.ALL.get(column), packets.data(), starts, count, values);
      header[column].addAllUnless(values, count, PacketKind.ABSENT);
    }
    return count;
  }

  /** Also notes the packets' starts and times. */
  private int addBytes(int[] rows, int first) {
    int most = Math.min(Math.min(RUN, table.room()), rows.length - first);
    int count = 0;
    for (;
        count < most && packets.areOfOneKind(rows[first], rows[first + count]) && !bytes.isFull();
        count++) {
      int handle = rows[first + count];
      starts[count] = packets.start(handle);
      values[count] = packets.time(handle);
      bytes.add(packets.data(), starts[count], packets.length(handle));
    }
    return count;
  }

  private int addUnreadable(int handle) {
    time.add(packets.column(handle, 0));
    for (int i = 0; i < header.length; i++) {
      header[i].addUnless(packets.column(handle, 1 + i), PacketKind.ABSENT);
    }
    bytes.add(packets.data(), packets.start(handle), packets.length(handle));
    return 1;
  }
}
