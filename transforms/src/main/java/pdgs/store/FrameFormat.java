package pdgs.store;

import java.io.Serializable;

/**
 * How a store's frames or CADUs are read.
 *
 * @param length of a transfer frame, with its CRC if it has one
 * @param masterChannel the version and spacecraft of a store of bare frames, by which frames are
 *     found
 * @param interleave of the Reed-Solomon code, or zero for none
 */
public record FrameFormat(
    int length, boolean crc, int masterChannel, int interleave, boolean randomised)
    implements Serializable {
  @Override
  public String toString() {
    return length
        + "-byte frames "
        + (crc ? "with" : "without")
        + " CRC"
        + (interleave == 0 ? "" : ", Reed-Solomon interleave " + interleave)
        + (randomised ? ", randomised" : "");
  }
}
