package pdgs.store;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pdgs.link.TransferFrame;
import pdgs.mission.Mission;

/** Tells whether a store holds frames or CADUs, and how to read them. */
record FrameDetector(PacketStore store, Mission mission, FormatHints hints) {
  /** Null unless the sample, which starts at {@code offset}, looks like frames. */
  @Nullable StoreFormat detect(byte[] sample, long offset) {
    StoreFormat best = null;
    long bestScore = Long.MIN_VALUE;
    for (StoreFormat format : new FramePatterns(sample, hints).candidates()) {
      Trial trial = Trial.of(store.as(format), mission, offset);
      if (trial.packetBytes - trial.rejectBytes > bestScore) {
        best = format;
        bestScore = trial.packetBytes - trial.rejectBytes;
      }
    }
    return best;
  }

  /** The user's word stands, and a store with no such frames then goes to the rejects whole. */
  StoreFormat asHinted(Container container) {
    int length = Objects.requireNonNullElse(hints.frames().length(), TransferFrame.MAX_LENGTH);
    return StoreFormat.of(container, new FrameFormat(length, true, -1, 0, false));
  }
}
