package pdgs.ingest.store;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * Where a scanner stands. Two scanners at equal points find the same from there on.
 *
 * @param inSync whether a packet or frame ended here, or the store starts here
 * @param channels what each virtual channel holds of packets not yet complete
 */
public record ScanPoint(long offset, boolean inSync, Map<Integer, Channel.Memory> channels)
    implements Serializable {
  public static final ScanPoint START = new ScanPoint(0, true, Map.of());

  public static ScanPoint guess(long offset) {
    return new ScanPoint(offset, false, Map.of());
  }

  /**
   * This point, with those channels of an earlier one that a scan which ended at {@code exit} never
   * met.
   */
  public ScanPoint withSilentChannels(ScanPoint earlier, ScanPoint exit) {
    Map<Integer, Channel.Memory> all = new HashMap<>(earlier.channels);
    all.keySet().removeAll(exit.channels.keySet());
    all.putAll(channels);
    return new ScanPoint(offset, inSync, all);
  }
}
