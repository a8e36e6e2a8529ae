package pdgs.decode;

import org.jspecify.annotations.Nullable;
import pdgs.mission.HeaderField;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;
import pdgs.time.Utc;

/** The columns that every decoded table has from its packets' headers. */
final class HeaderColumns {
  private final PacketType type;
  private final TimeColumns time;
  private final NumberColumn apid;
  private final NumberColumn sequenceCount;
  private final @Nullable NumberColumn unit;

  HeaderColumns(TableWriter table, PacketType type, Utc utc) {
    this.type = type;
    time = new TimeColumns(table, utc);
    apid = table.number("apid");
    sequenceCount = table.number("sequence_count");
    unit = type.layout().units().isEmpty() ? null : table.number("unit");
  }

  /** Adds some packets' rows. {@code values} is room to work in. */
  void add(byte[] data, int[] starts, long[] times, int count, long[] values) {
    time.addAll(times, count);
    type.kind().readEach(HeaderField.SEQUENCE_COUNT, data, starts, count, values);
    sequenceCount.addAllUnless(values, count, PacketKind.ABSENT);
    type.kind().readEach(HeaderField.APID, data, starts, count, values);
    apid.addAll(values, 0, count);
    if (unit != null) {
      for (int i = 0; i < count; i++) {
        values[i] = type.unit((int) values[i]);
      }
      unit.addAll(values, 0, count);
    }
  }
}
