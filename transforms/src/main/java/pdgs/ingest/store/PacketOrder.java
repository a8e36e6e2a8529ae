package pdgs.ingest.store;

import static pdgs.link.SpacePackets.COUNT_MODULUS;
import static pdgs.link.SpacePackets.HEADER;

import java.util.HashMap;
import java.util.Map;
import pdgs.link.SpacePackets;

/** How the packets of a frame stand to earlier ones, which tells what a frame count cannot. */
enum PacketOrder {
  /** Every APID that both have counts on by one. */
  NEXT,
  LATER,
  EARLIER,
  /** They share no APID that counts. */
  UNKNOWN;

  /** Each array starts at a packet's header. */
  static PacketOrder of(byte[] before, byte[] after) {
    Map<Integer, Integer> counts = new HashMap<>();
    for (int at = 0; isHeader(before, at); at += SpacePackets.size(before, at)) {
      if (!SpacePackets.startsIdle(before, at, before.length)) {
        counts.put(SpacePackets.identifier(before, at), SpacePackets.count(before, at));
      }
    }
    PacketOrder order = UNKNOWN;
    for (int at = 0; isHeader(after, at); at += SpacePackets.size(after, at)) {
      Integer last = counts.remove(SpacePackets.identifier(after, at));
      int count = SpacePackets.count(after, at);
      // An APID that does not count stays at zero.
      if (last != null && (last != 0 || count != 0)) {
        int step = Math.floorMod(count - last, COUNT_MODULUS);
        if (step != 1) {
          return step == 0 || step > COUNT_MODULUS / 2 ? EARLIER : LATER;
        }
        order = NEXT;
      }
    }
    return order;
  }

  private static boolean isHeader(byte[] data, int at) {
    return at + HEADER <= data.length && !SpacePackets.isZeros(data, at);
  }
}
