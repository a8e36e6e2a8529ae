package pdgs.ingest.packet;

import pdgs.base.Text;

/** Why some bytes are not a packet. */
public enum RejectReason {
  /** No kind of packet starts like this. */
  NO_HEADER,
  ZERO_FILL,
  /** The declared size is one that no such packet can have. */
  BAD_LENGTH,
  /** The packet is cut short, by the end of the store or by another packet. */
  TRUNCATED,
  BAD_CHECKSUM,
  /** It looks like a packet, but so might chance, and nothing around it agrees. */
  UNCONFIRMED,
  /** A frame that fails its CRC, or has more errors than its code can correct. */
  BAD_FRAME,
  /** Part of a packet whose other frames are missing. */
  FRAGMENT,
  /** Text that does not spell bytes. */
  NOT_HEX;

  private final String label = Text.lower(name());

  public String label() {
    return label;
  }
}
