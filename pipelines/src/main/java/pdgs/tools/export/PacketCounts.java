package pdgs.tools.export;

import java.util.SortedSet;
import java.util.TreeSet;
import pdgs.base.Text;

/** Counts some packets, to tell the user of them. */
final class PacketCounts {

  private final SortedSet<Integer> apids = new TreeSet<>();
  private long packets;

  void add(int apid) {
    apids.add(apid);
    packets++;
  }

  boolean isEmpty() {
    return packets == 0;
  }

  boolean has(int apid) {
    return apids.contains(apid);
  }

  /** As in "2 packets of APID 7". */
  @Override
  public String toString() {
    return Text.count(packets, "packet") + " of " + Text.apids(apids);
  }
}
