package pdgs.ingest.detect;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.packet.Spacing;
import pdgs.ingest.search.SearchRange;
import pdgs.ingest.search.SpacingSearch;
import pdgs.ingest.store.Annotation;
import pdgs.ingest.store.Container;
import pdgs.ingest.store.Containers;
import pdgs.ingest.store.PacketStore;
import pdgs.ingest.store.StoreFormat;
import pdgs.mission.Mission;

/**
 * Tells a store's container: proposes those whose pattern a sample shows, reads the sample as each,
 * and keeps the one whose {@link FormatTrial} scores best.
 */
record FormatDetector(PacketStore store, Mission mission, FormatHints hints) {
  /** A store that starts with much damage is sampled at this many places. */
  private static final int PLACES = 8;

  StoreFormat detect() {
    if (hints.container() == Container.ANNOTATED) {
      return StoreFormat.ANNOTATED;
    }
    long size = store.isCompressed() ? 1 : store.file().size();
    for (long offset = 0;
        offset < size;
        offset += Math.max(1, size / PLACES / FormatTrial.SAMPLE) * FormatTrial.SAMPLE) {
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
    SearchRange sample = sample(offset);
    SpacingSearch spacings =
        new SpacingSearch(sample, mission.catalogue(), hints.prefix(), hints.word());
    Spacing exact = hints.allows(Container.PACKETS) ? spacings.exact() : null;
    if (plain().equals(exact)) {
      return StoreFormat.of(plain());
    }
    // An annotation is a prefix too, but says more.
    if (hints.allows(Container.ANNOTATED)
        && IntStream.range(0, sample.to())
            .anyMatch(at -> Annotation.isAt(sample.data(), at, sample.end()))
        && read(StoreFormat.ANNOTATED, offset).score(0) > 0) {
      return StoreFormat.ANNOTATED;
    }
    StoreFormat frames = new FrameDetector(mission, hints).detect(written(sample), offset);
    if (!hints.allows(Container.PACKETS)
        || (frames != null && requireNonNull(frames.frames()).isDeclared())) {
      return frames;
    }
    int frame = frames == null ? 0 : requireNonNull(frames.frames()).spacing();
    FormatTrial best = read(frames == null ? StoreFormat.of(plain()) : frames, offset);
    // No guess can beat a reading with three quarters of the most points.
    if (4 * best.score(frame) < 3L * FormatTrial.FULL * sample.to()) {
      List<Spacing> others =
          Stream.of(Stream.of(plain()), Stream.ofNullable(exact), spacings.likely().stream())
              .flatMap(some -> some)
              .distinct()
              .skip(frames == null ? 1 : 0)
              .toList();
      for (Spacing spacing : others) {
        FormatTrial trial = read(StoreFormat.of(spacing), offset);
        best = worth(trial, frame) > worth(best, frame) ? trial : best;
      }
    }
    return best.hasPackets() || best.format().frames() != null ? best.format() : null;
  }

  /**
   * A form that was guessed loses a quarter, since any prefix passes some damage off as framing.
   */
  private long worth(FormatTrial trial, int frame) {
    return Math.max(0, trial.score(frame))
        * (trial.format().equals(StoreFormat.of(plain())) ? 4 : 3);
  }

  /** The sample without the zeros of a preallocated store, but for those that may end a frame. */
  private static byte[] written(SearchRange sample) {
    int end = sample.to();
    while (end > 0 && sample.data()[end - 1] == 0) {
      end--;
    }
    return Arrays.copyOf(sample.data(), Math.min(sample.to(), end + FrameGrid.MAX_SPACING));
  }

  private FormatTrial read(StoreFormat format, long offset) {
    return FormatTrial.of(store.as(format), mission, offset);
  }

  private SearchRange sample(long offset) {
    int reach = FormatTrial.SAMPLE + Spacing.MAX_PREFIX + mission.catalogue().maxPacketSize();
    return Containers.sample(store, offset, FormatTrial.SAMPLE, reach);
  }
}
