package pdgs.mission;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;

/**
 * Remembers the layouts of an APID's recent packets by the bits that any layout tests, which is far
 * quicker than making the tests again. Threads may share it, as its entries never change.
 */
final class RecentTypes {
  /** The tests must lie within a packet's first three words. */
  private static final int BYTES = 24;

  private static final int SLOT_BITS = 6;

  /** Finds a packet's layout the long way. */
  interface Search {
    @Nullable PacketType find(PacketKind kind, byte[] data, int packet, int length);
  }

  private record Entry(
      PacketKind kind,
      int length,
      long first,
      long second,
      long third,
      @Nullable PacketType type) {}

  private final Search search;
  private final boolean applies;
  private final byte[] tested = new byte[BYTES];
  private final @Nullable Entry[] entries = new Entry[1 << SLOT_BITS];

  RecentTypes(List<PacketType> types, Search search) {
    this.search = search;
    applies =
        types.stream()
            .allMatch(type -> type.isChosenByTestsAlone() && type.selector().reach() <= BYTES);
    if (applies) {
      types.forEach(type -> type.selector().markTested(tested));
    }
  }

  @Nullable PacketType of(PacketKind kind, byte[] data, int packet, int length) {
    if (!applies || packet + BYTES > data.length) {
      return search.find(kind, data, packet, length);
    }
    long first = Bits.getLong(data, packet) & Bits.getLong(tested, 0);
    long second = Bits.getLong(data, packet + 8) & Bits.getLong(tested, 8);
    long third = Bits.getLong(data, packet + 16) & Bits.getLong(tested, 16);
    long hash = (first + 31 * second + 961 * third + length) * 0x9E3779B97F4A7C15L;
    int slot = (int) (hash >>> (64 - SLOT_BITS));
    Entry entry = entries[slot];
    if (entry == null
        || entry.kind != kind
        || entry.length != length
        || entry.first != first
        || entry.second != second
        || entry.third != third) {
      entry =
          new Entry(kind, length, first, second, third, search.find(kind, data, packet, length));
      entries[slot] = entry;
    }
    return entry.type;
  }
}
