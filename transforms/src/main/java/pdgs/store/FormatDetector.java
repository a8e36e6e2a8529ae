package pdgs.store;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.mission.Mission;
import pdgs.packet.Spacing;
import pdgs.packet.SpacingSearch;
import pdgs.packet.Stretch;

/**
 * Tells a store's container: proposes those whose pattern a sample shows, reads the sample as each,
 * and keeps the one that explains most of it.
 */
record FormatDetector(PacketStore store, Mission mission, FormatHints hints) {
  /** A store that starts with a long stretch of damage is sampled at this many places. */
  private static final int PLACES = 8;

  private record Reading(Spacing spacing, Trial trial) {
    /**
     * Frames that are read as bare packets give packets with frame headers spliced into them, and a
     * false prefix or padding takes up the bytes that those displace.
     */
    boolean rulesOutFrames(int length) {
      return trial.crossesFrames(length)
          && (spacing.equals(Spacing.NONE) || trial.keepsStepWith(length));
    }
  }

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
        ? StoreFormat.of(plain())
        : new FrameDetector(mission, hints).asHinted(requireNonNull(hints.container()));
  }

  private Spacing plain() {
    return new Spacing(
        Objects.requireNonNullElse(hints.prefix(), 0), Objects.requireNonNullElse(hints.word(), 1));
  }

  private @Nullable StoreFormat detectAt(long offset) {
    Stretch sample = sample(offset);
    SpacingSearch spacings =
        new SpacingSearch(sample, mission.catalogue(), hints.prefix(), hints.word());
    Spacing exact = hints.allows(Container.PACKETS) ? spacings.exact() : null;
    if (plain().equals(exact)) {
      return StoreFormat.of(plain());
    }
    // An annotation is a prefix too, but says more.
    if ((exact == null || exact.prefix() == Annotation.SIZE)
        && hints.allows(Container.ANNOTATED)
        && isAnnotated(sample, offset)) {
      return StoreFormat.ANNOTATED;
    }
    StoreFormat frames =
        new FrameDetector(mission, hints).detect(Arrays.copyOf(sample.data(), sample.to()), offset);
    long inFrames = frames == null ? 0 : read(frames, offset).packetBytes;
    if (!hints.allows(Container.PACKETS) || 2 * inFrames > sample.to()) {
      return frames;
    }
    Reading bare =
        exact == null
            ? bestSpaced(spacings, offset)
            : new Reading(exact, read(StoreFormat.of(exact), offset));
    boolean isBare =
        bare.trial.packetBytes > 2 * inFrames
            && (frames == null || bare.rulesOutFrames(requireNonNull(frames.frames()).spacing()));
    return isBare ? StoreFormat.of(bare.spacing) : frames;
  }

  private boolean isAnnotated(Stretch sample, long offset) {
    return IntStream.range(0, sample.to())
            .anyMatch(at -> Annotation.isAt(sample.data(), at, sample.end()))
        && read(StoreFormat.ANNOTATED, offset).isAnnotated();
  }

  private Reading bestSpaced(SpacingSearch spacings, long offset) {
    Trial unspaced = read(StoreFormat.of(plain()), offset);
    Reading best = new Reading(plain(), unspaced);
    for (Spacing spacing : unspaced.isMostlyJoined() ? List.<Spacing>of() : spacings.likely()) {
      Trial trial = spacing.equals(plain()) ? unspaced : read(StoreFormat.of(spacing), offset);
      if (trial.isOrderly()
          && trial.isClearlyBetterThan(unspaced)
          && trial.isBetterThan(best.trial)) {
        best = new Reading(spacing, trial);
      }
      if (best.trial.isMostlyJoined()) {
        break;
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
