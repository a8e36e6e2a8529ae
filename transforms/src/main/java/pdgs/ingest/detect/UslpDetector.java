package pdgs.ingest.detect;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.search.ChannelPlan;
import pdgs.ingest.store.FrameFormat;
import pdgs.link.ChannelCode;
import pdgs.link.FrameCount;
import pdgs.link.FrameLayout;
import pdgs.link.TransferFrame;
import pdgs.link.UslpHeader;

/**
 * Knows USLP frames by the standard's marks: the version, and lengths that lead from one header to
 * the next.
 *
 * @param declared the mission's layouts, by spacecraft
 */
record UslpDetector(Map<Integer, FrameLayout> declared, FrameHints hints) {
  /** So many headers in a row are no accident. */
  private static final int ENOUGH = 3;

  private static final int MAX_FRAMES = 64;
  private static final int MAX_TRIES = 4096;
  private static final int PROBES = 8;

  /**
   * Noise that repeats has many series, so the search stops after this many samples' worth of them.
   */
  private static final int MAX_READINGS = 64;

  /** Bare frames in a sample that starts at {@code offset}, or null. */
  @Nullable FrameFormat frames(byte[] sample, long offset) {
    long allowance = (long) MAX_READINGS * sample.length;
    for (int at = 0, tries = 0; at < sample.length && tries < MAX_TRIES; at++) {
      UslpHeader first = UslpHeader.at(sample, at, sample.length);
      tries += first == null ? 0 : 1;
      for (int gap = 0; first != null && allowance > 0 && gap <= FrameLayout.MAX_BYTES; gap++) {
        List<byte[]> frames = series(sample, at, gap, first);
        int bytes = frames.stream().mapToInt(frame -> frame.length).sum();
        allowance -= bytes;
        // A very short store has its start and its end to show.
        boolean isStore = offset + at == 0 && gap == 0 && bytes == sample.length;
        if (isStore
            || (frames.size() >= ENOUGH
                && (hasCrc(frames) || counts(frames) || (offset + at == 0 && gap == 0)))) {
          return format(frames, bytes / frames.size(), gap, offset + at, null);
        }
      }
    }
    return null;
  }

  /**
   * The frames that follow one another from {@code from}. Most are of its spacecraft, or there are
   * none.
   */
  private static List<byte[]> series(byte[] sample, int from, int gap, UslpHeader first) {
    int second = from + first.length() + gap;
    if (second != sample.length && UslpHeader.at(sample, second, sample.length) == null) {
      return List.of();
    }
    List<byte[]> frames = new ArrayList<>();
    int alike = 0;
    for (int at = from; frames.size() < MAX_FRAMES; ) {
      UslpHeader header = UslpHeader.at(sample, at, sample.length);
      if (header == null || at + header.length() > sample.length) {
        break;
      }
      alike += header.spacecraft() == first.spacecraft() ? 1 : 0;
      frames.add(Arrays.copyOfRange(sample, at, at + header.length()));
      at += header.length() + gap;
    }
    return alike >= Math.min(ENOUGH, frames.size()) ? frames : List.of();
  }

  /** CADUs whose frames fill one of some codes, or null. The store's first is at {@code first}. */
  @Nullable FrameFormat cadus(CaduPatterns patterns, List<ChannelCode> codes, long first) {
    for (ChannelCode code : codes) {
      List<byte[]> blocks =
          patterns.blocks(code).filter(block -> block.length > 0).limit(PROBES).toList();
      List<UslpHeader> headers =
          blocks.stream()
              .flatMap(block -> Stream.ofNullable(UslpHeader.at(block, 0, block.length)))
              .toList();
      int length =
          code.reedSolomon() == null && !headers.isEmpty()
              ? headers.get(0).length()
              : code.frameLength();
      if (2 * headers.size() > Math.max(2, blocks.size())
          && length <= code.frameLength()
          && headers.stream().allMatch(header -> header.length() == length)) {
        List<byte[]> frames =
            blocks.stream()
                .filter(block -> UslpHeader.at(block, 0, length) != null)
                .map(block -> Arrays.copyOf(block, length))
                .toList();
        ChannelCode cut =
            code.reedSolomon() == null ? ChannelCode.uncoded(length, code.randomiser()) : code;
        return format(frames, length, patterns.room() - cut.blockLength(), first, cut);
      }
    }
    return null;
  }

  private static UslpHeader header(byte[] frame) {
    return requireNonNull(UslpHeader.at(frame, 0, frame.length));
  }

  private static boolean hasCrc(List<byte[]> frames) {
    return 4
            * frames.stream()
                .filter(frame -> TransferFrame.crcHolds(frame, 0, frame.length))
                .count()
        >= frames.size();
  }

  /** Whether most frames count on by one from the last of their channel. */
  private static boolean counts(List<byte[]> frames) {
    Map<Integer, FrameCount> last = new HashMap<>();
    int counting = 0;
    for (byte[] frame : frames) {
      FrameCount count = header(frame).count(frame, 0);
      FrameCount earlier = last.put(header(frame).channel(), count);
      counting += earlier != null && count.stepFrom(earlier) == 1 ? 1 : 0;
    }
    return 2 * counting > frames.size() - last.size();
  }

  private FrameFormat format(
      List<byte[]> frames, int length, int gap, long first, @Nullable ChannelCode code) {
    return new FrameFormat(
        length,
        hints.crc() != null ? hints.crc() : hasCrc(frames),
        gap,
        first <= gap ? (int) first : 0,
        frames.stream().map(frame -> header(frame).spacecraft()).distinct().sorted().toList(),
        new ChannelPlan(declared, hints.packetChannels(), Map.of(), Map.of()),
        code,
        hints.cadus().markers(),
        true);
  }
}
