package pdgs.framing;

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
}
