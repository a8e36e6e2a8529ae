package pdgs.store;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.mission.Mission;

/**
 * Tells a store's container: proposes those whose pattern a sample shows, reads the sample as each,
 * and keeps the one that explains most of it.
 */
record FormatDetector(PacketStore store, Mission mission, FormatHints hints) {
  /** A store that starts with a long stretch of damage is sampled at this many places. */
  private static final int PLACES = 8;

  StoreFormat detect() {
    if (hints.container() == Container.PACKETS || store.file().size() == 0) {
      return StoreFormat.PACKETS;
    }
    if (hints.container() == Container.ANNOTATED) {
      return StoreFormat.ANNOTATED;
    }
    long size = store.isCompressed() ? 1 : store.file().size();
    for (long offset = 0; offset < size; offset += Math.max(Trial.SAMPLE, size / PLACES)) {
      StoreFormat format = detectAt(offset);
      if (format != null) {
        return format;
      }
    }
    return hints.container() == null
        ? StoreFormat.PACKETS
        : new FrameDetector(store, mission, hints).asHinted(hints.container());
  }

  private @Nullable StoreFormat detectAt(long offset) {
    StoreFormat best = null;
    long bestScore = Long.MIN_VALUE;
    if (hints.allows(Container.PACKETS)) {
      for (StoreFormat format : List.of(StoreFormat.PACKETS, StoreFormat.ANNOTATED)) {
        Trial trial = Trial.of(store.as(format), mission, offset);
        if (trial.packetBytes > 0 && trial.rejectBytes == 0) {
          return format;
        }
        if (trial.packetBytes > 0 && trial.packetBytes - trial.rejectBytes > bestScore) {
          best = format;
          bestScore = trial.packetBytes - trial.rejectBytes;
        }
      }
    }
    StoreFormat frames = new FrameDetector(store, mission, hints).detect(sample(offset), offset);
    return frames == null ? best : frames;
  }

  private byte[] sample(long offset) {
    try (ByteWindow window = new ByteWindow(store, offset)) {
      window.hold(offset, Trial.SAMPLE);
      return Arrays.copyOf(window.data, Math.min(window.end, Trial.SAMPLE));
    }
  }
}
