package pdgs.level0;

import pdgs.packet.Reception;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;

/** The columns of {@code l0_packets} that say where a packet came from, and how. */
final class SourceColumns {
  private final TextColumn file;
  private final NumberColumn offset;
  private final NumberColumn[] reception;

  SourceColumns(TableWriter table) {
    file = table.text("source_file");
    offset = table.number("source_offset");
    reception = table.numbers(Reception.COLUMNS.toArray(String[]::new));
  }

  void add(Packets packets, int handle) {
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
