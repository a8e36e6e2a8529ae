package pdgs.simulate;

import java.util.List;

/** Wraps one store's packets in their container. */
interface ContainerWriter {
  /** The units that this packet completes. */
  List<byte[]> wrap(long gpsNs, byte[] packet);

  /** The units that complete the last packets. */
  default List<byte[]> finish() {
    return List.of();
  }
}
