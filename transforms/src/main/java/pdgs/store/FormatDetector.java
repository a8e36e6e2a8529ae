package pdgs.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.mission.Mission;
import pdgs.packet.PlainWalk;
import pdgs.packet.Spacing;
import pdgs.packet.SpacingVotes;
import pdgs.packet.Stretch;

/**
 * Tells a store's container: proposes those whose pattern a sample shows, reads the sample as each,
 * and keeps the one that explains most of it.
 */
record FormatDetector(PacketStore store, Mission mission, FormatHints hints) {
  /** A store that starts with a long stretch of damage is sampled at this many places. */
  private static final int PLACES = 8;

  private record Reading(StoreFormat format, Trial trial) {}

StoreFormat detect() {
    if (hints.container() == Container.ANNOTATED) {
      return StoreFormat.ANNOTATED;
    }
    long size = store.isCompressed() ? 1 : store.file().size();
    for (long offset = 0;
        offset < size;
        offset += Math.max(1, size / PLACES / Trial.SAMPLE) * Trial.SAMPLE) {
      StoreFormat format = detectAt(offset);
      if (format != null) {
        return format;
      }
    }
    return hints.allows(Container.PACKETS)
        ? plain()
        : new FrameDetector(mission, hints).asHinted(requireNonNull(hints.container()));
  }

  private StoreFormat plain() {
    return StoreFormat.of(
        new Spacing(
            Objects.requireNonNullElse(hints.prefix(), 0),
            Objects.requireNonNullElse(hints.word(), 1)));
  }

  private @Nullable StoreFormat detectAt(long offset) {
    Stretch sample = sample(offset);
    List<StoreFormat> formats = new ArrayList<>();
    if (hints.allows(Container.PACKETS)) {
      if (walks(sample)) {
        return plain();
      }
      formats.add(plain());
    }
    // An annotation is a prefix too, but says more.
    if (hints.allows(Container.ANNOTATED) && isAnnotated(sample, offset)) {
      return StoreFormat.ANNOTATED;
    }
    StoreFormat frames = new FrameDetector(mission, hints).detect(Arrays.copyOf(sample.data(), sample.to()), offset);
    long inFrames = frames == null ? 0 : read(frames, offset).packetBytes;
    if (2 * inFrames > sample.to()) {
      return frames;
    }
    if (hints.allows(Container.PACKETS)) {
      SpacingVotes.candidates(sample, mission.catalogue(), hints.prefix(), hints.word()).stream().map(StoreFormat::of).forEach(formats::add);
    }
    Reading bare = best(formats, offset);
    // Frames that are read as bare packets give packets with frame headers spliced into them.
    boolean isBare = bare != null && (frames == null || (bare.trial.packetBytes > 2 * inFrames && bare.trial.crossesFrames(requireNonNull(frames.frames()).spacing())));
    return isBare ? requireNonNull(bare).format : frames;
  }

  /** Whether the packets lie plainly end to end, as in most stores. */
  private boolean walks(Stretch sample) {
    return sample.startsStore()
        && new PlainWalk(mission.catalogue(), plain().spacing()).follow(sample, true) != null;
  }

  private boolean isAnnotated(Stretch sample, long offset) {
    return IntStream.range(0, sample.to()).anyMatch(at -> Annotation.isAt(sample.data(), at, sample.end()))
        && read(StoreFormat.ANNOTATED, offset).isAnnotated();
  }

  /** Null if none finds a packet. */
  private @Nullable Reading best(List<StoreFormat> formats, long offset) {
    Reading best = null;
    for (StoreFormat format : formats) {
      Trial trial = read(format, offset);
      if (trial.isClean()) {
        return new Reading(format, trial);
      }
      if (trial.packetBytes > 0 && (best == null || trial.score() > best.trial.score())) {
        best = new Reading(format, trial);
      }
    }
    return best;
  }

  private Trial read(StoreFormat format, long offset) {
    return Trial.of(store.as(format), mission, offset);
  }

  private Stretch sample(long offset) {
    int reach = Trial.SAMPLE + Spacing.MAX_PREFIX + mission.catalogue().maxPacketSize();
    try (ByteWindow window = new ByteWindow(store, offset)) {
      window.hold(offset, reach);
      return new Stretch(
          window.data,
          0,
          Math.min(window.end, Trial.SAMPLE),
          window.end,
          offset == 0,
          window.atEnd);
    }
  }
}
