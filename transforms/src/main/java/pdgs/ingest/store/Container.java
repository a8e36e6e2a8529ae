package pdgs.ingest.store;

/** The forms in which packets are stored. */
public enum Container {
  /** Packets end to end. */
  PACKETS,
  /** Each packet after the ground segment's 40-byte annotation. */
  ANNOTATED,
  /** TM, AOS or USLP transfer frames. */
  FRAMES,
  /** Frames after a marker, randomised and with Reed-Solomon symbols. */
  CADU,
  /** A file of {@code l0_packets} or {@code l0_rejects}. */
  LEVEL_0
}
