package pdgs.decode;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;

/** Finds the top-level fields of packets of one layout, without making rows of them. */
public final class PacketView {
  /**
   * A field as it stands in one packet: a number's raw value or a time's GPS time, and its bits
   * from the packet's start.
   */
  public record Found(long raw, long firstBit, long bits) {}

  private final PacketType type;
  private final Map<String, Found> found = new HashMap<>();
  private final Reader fields;
  private final Cursor cursor;

  public PacketView(Mission mission, PacketType type) {
    this.type = type;
    ReaderCompiler compiler = new ReaderCompiler(null, found);
    fields = compiler.compile(type.layout().fields());
    cursor = new Cursor(mission);
    cursor.values = new long[compiler.slotCount()];
  }

  /** The fields that a packet has, by name; null if it does not fit the layout. */
  public @Nullable Map<String, Found> read(byte[] data, int at, int length) {
    found.clear();
    try {
      cursor.open(type.kind(), data, at, length);
      cursor.walk(fields);
      return Map.copyOf(found);
    } catch (Misfit misfit) {
      return null;
    }
  }

  /** Notes a field as it is stepped over. */
  record Finder(String name, Reader field, int slot, Map<String, Found> found) implements Reader {
    @Override
    public void skip(Cursor cursor) {
      long bit = cursor.bit;
      field.skip(cursor);
      found.put(
          name,
          new Found(slot < 0 ? 0 : cursor.values[slot], bit - cursor.start, cursor.bit - bit));
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      skip(cursor);
    }
  }
}
