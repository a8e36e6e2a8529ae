package pdgs.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pdgs.link.ChannelCode;
import pdgs.link.ReedSolomon;
import pdgs.link.TransferFrame;

/**
 * The framed formats that a sample could have, from the spacing of its markers or frame headers.
 */
final class FramePatterns {
  private static final int[] INTERLEAVES = {5, 4, 8, 3, 2, 1};
  private static final int MAX_FRAMES = 16;
  private static final int MAX_CANDIDATES = 4;

  private final byte[] sample;
  private final FormatHints hints;

  FramePatterns(byte[] sample, FormatHints hints) {
    this.sample = sample;
    this.hints = hints;
  }

  List<StoreFormat> candidates() {
    List<StoreFormat> formats = new ArrayList<>();
    if (hints.allows(Container.CADU)) {
      addCadus(formats);
    }
    if (formats.isEmpty() && hints.allows(Container.FRAMES)) {
      addFrames(formats);
    }
    return formats;
  }

  private void addCadus(List<StoreFormat> formats) {
    int[] markers =
        IntStream.range(0, sample.length - 3)
            .filter(at -> ChannelCode.markerErrors(sample, at) == 0)
            .limit(4 * MAX_FRAMES)
            .toArray();
    Map<Integer, Long> spacings =
        IntStream.range(0, markers.length)
            .mapToObj(
                i ->
                    (i + 1 < markers.length ? markers[i + 1] : sample.length)
                        - markers[i]
                        - ChannelCode.MARKER_SIZE)
            .collect(
                Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
    int block =
        spacings.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
    for (int interleave : INTERLEAVES) {
      if (block % interleave == 0 && block / interleave <= ReedSolomon.BLOCK) {
        addCadus(formats, markers, block - ReedSolomon.PARITY * interleave, interleave);
      }
    }
    if (formats.isEmpty() && spacings.getOrDefault(block, 0L) >= 2) {
      addCadus(formats, markers, block, 0);
    }
  }

  /**
   * The randomiser's sequence is itself a codeword, so only the frames inside can tell whether it
   * was used.
   */
  private void addCadus(List<StoreFormat> formats, int[] markers, int length, int interleave) {
    if (length < TransferFrame.MIN_LENGTH
        || length > TransferFrame.MAX_LENGTH
        || (hints.frames().length() != null && hints.frames().length() != length)) {
      return;
    }
    for (boolean randomised : new boolean[] {true, false}) {
      ChannelCode code = new ChannelCode(length, interleave, randomised);
      List<byte[]> frames = new ArrayList<>();
      for (int marker : markers) {
        byte[] block = new byte[code.size()];
        if (marker + code.size() <= sample.length
            && code.decode(sample, marker, block) >= 0
            && TransferFrame.masterChannel(block, 0) >= 0) {
          frames.add(block);
        }
      }
      if (!frames.isEmpty()) {
        formats.add(
            StoreFormat.of(
                Container.CADU,
                new FrameFormat(length, hasCrc(frames, length), 0, interleave, randomised)));
      }
    }
  }

  private boolean hasCrc(List<byte[]> frames, int length) {
    return hints.frames().crc() != null
        ? hints.frames().crc()
        : 4 * frames.stream().filter(frame -> TransferFrame.crcHolds(frame, 0, length)).count()
            >= frames.size();
  }

  /** Tries each length from each start, the first frames being perhaps damaged or cut. */
  private void addFrames(List<StoreFormat> formats) {
    int shortest = Objects.requireNonNullElse(hints.frames().length(), TransferFrame.MIN_LENGTH);
    int longest = Objects.requireNonNullElse(hints.frames().length(), TransferFrame.MAX_LENGTH);
    for (int start = 0;
        start < 4 * TransferFrame.MAX_LENGTH
            && start + shortest <= sample.length
            && formats.size() < MAX_CANDIDATES;
        start++) {
      int master = TransferFrame.masterChannel(sample, start);
      for (int length = shortest;
          master >= 0 && length <= longest && start + length <= sample.length;
          length++) {
        if (repeats(start, length, master)) {
          int first = start;
          int size = length;
          List<byte[]> frames =
              IntStream.range(0, Math.min(MAX_FRAMES, (sample.length - start) / length))
                  .mapToObj(
                      i -> Arrays.copyOfRange(sample, first + i * size, first + (i + 1) * size))
                  .toList();
          StoreFormat format =
              StoreFormat.of(
                  Container.FRAMES,
                  new FrameFormat(length, hasCrc(frames, length), master, 0, false));
          if (!formats.contains(format)) {
            formats.add(format);
          }
          break;
        }
      }
    }
  }

  /** Whether most of the next frames are of the same spacecraft, and count on. */
  private boolean repeats(int start, int length, int master) {
    if (start + length + TransferFrame.MIN_LENGTH > sample.length) {
      return start == 0 && length == sample.length;
    }
    if (sample[start + length] != sample[start]) {
      return false;
    }
    int frames = Math.min(MAX_FRAMES, (sample.length - start) / length);
    Map<Integer, Integer> counts = new HashMap<>();
    int counting = 0;
    for (int at = start; at < start + frames * length; at += length) {
      if (TransferFrame.masterChannel(sample, at) == master) {
        Integer last =
            counts.put(TransferFrame.channel(sample, at), TransferFrame.count(sample, at));
        counting +=
            last == null
                    || Math.floorMod(
                            TransferFrame.count(sample, at) - last - 1,
                            TransferFrame.countModulus(sample, at))
                        < 4
                ? 1
                : 0;
      }
    }
    return 2 * counting > frames && (counting > counts.size() || start == 0);
  }
}
