package pdgs.ingest.packet;

import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.mission.PacketKind;

/**
 * Takes what a scanner finds. Between them, the calls cover every byte of a store once. The arrays
 * are only lent.
 */
public interface PacketSink {
  void packet(
      PacketKind kind, byte[] data, int at, int length, long offset, @Nullable Reception reception);

  default void reject(RejectReason reason, byte[] data, int at, int length, long offset) {}

  /** Counts frames, or the bytes of a container's own. */
  default void count(Tally.Measure measure, long count) {}

  /** Tells the user something of the store. Equal notes are shown once, after the store's name. */
  default void note(String text) {}

  /**
   * Says that the last packet or reject was first read from another store, whose name is in UTF-8.
   */
  default void cameFrom(byte[] store, long offset) {}

  /** Says under what time to file what follows, until a timed packet comes. */
  default void fileUnder(long time) {}
}
