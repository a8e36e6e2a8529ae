package pdgs.ingest.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.link.ChannelCode;
import pdgs.link.FrameHeader;
import pdgs.link.FrameLayout;
import pdgs.link.Marker;
import pdgs.link.Randomiser;
import pdgs.link.ReedSolomon;
import pdgs.link.TransferFrame;

/** The channel codes that a sample could have, from the spacing of its markers. */
final class CaduPatterns {
  private static final int PROBES = 8;

  private final byte[] sample;
  private final FrameHints hints;
  private final List<Marker> markers;

  /** The commonest number of bytes between a marker and the next, and how often it occurs. */
  private int room;

  private int repeats;

  CaduPatterns(byte[] sample, FrameHints hints) {
    this.sample = sample;
    this.hints = hints;
    markers = hints.cadus().markers().all(sample);
    Map<Integer, Integer> spacings = new TreeMap<>();
    for (int i = 0; i < markers.size(); i++) {
      long next = i + 1 < markers.size() ? markers.get(i + 1).bit() : 8L * sample.length;
      spacings.merge((int) ((next - markers.get(i).bit()) / 8) - Marker.SIZE, 1, Integer::sum);
    }
    spacings.forEach(
        (bytes, count) -> {
          // Of spacings that occur once, the short ones are of CADUs that are cut.
          if (count >= repeats && bytes <= FrameGrid.MAX_SPACING + 8 * 32) {
            room = bytes;
            repeats = count;
          }
        });
  }

  int room() {
    return room;
  }

  int repeats() {
    return repeats;
  }

  FrameGrid grid() {
    return new FrameGrid(Marker.SIZE + room, markers.stream().map(Marker::at).toList());
  }

  /**
   * The Reed-Solomon code that most of a few CADUs pass, with each randomiser under which they do.
   * The short sequence is itself a codeword, so only the frames inside can tell whether it was
   * used.
   */
  List<ChannelCode> coded() {
    List<ChannelCode> best = List.of();
    long most = 0;
    int probes = Math.min(PROBES, markers.size());
    List<Marker> probed =
        IntStream.range(0, probes).mapToObj(i -> markers.get(i * markers.size() / probes)).toList();
    for (ReedSolomon words : ReedSolomon.values()) {
      for (int interleave : ChannelCode.INTERLEAVES) {
        int checkSymbols = interleave * words.checkSymbols();
        // Bytes beyond whole codewords are a ground station's.
        int length =
            hints.length() != null
                ? hints.length()
                : Math.min(room / interleave, ReedSolomon.BLOCK) * interleave - checkSymbols;
        if (length % interleave != 0 || length > interleave * words.dataSymbols()) {
          continue;
        }
        List<ChannelCode> passed = new ArrayList<>();
        long passes = 0;
        for (ChannelCode code : allowed(length, words, interleave)) {
          long count = probed.stream().filter(marker -> decode(code, marker).length > 0).count();
          passes = Math.max(passes, count);
          if (count > 0) {
            passed.add(code);
          }
        }
        if (passes > most) {
          best = passed;
          most = passes;
        }
        if (2 * most > probes) {
          return best;
        }
      }
    }
    return best;
  }

  /** The ways to read the CADUs with no code. */
  List<ChannelCode> uncoded() {
    return Arrays.stream(Randomiser.values())
        .map(
            randomiser -> ChannelCode.uncoded(Math.min(room, TransferFrame.MAX_LENGTH), randomiser))
        .filter(code -> hints.length() == null || hints.length() <= code.frameLength())
        .filter(
            code -> code.frameLength() >= TransferFrame.MIN_LENGTH && hints.cadus().allows(code))
        .toList();
  }

  private List<ChannelCode> allowed(int length, ReedSolomon words, int interleave) {
    return Arrays.stream(Randomiser.values())
        .map(randomiser -> new ChannelCode(length, words, interleave, randomiser))
        .filter(code -> length >= TransferFrame.MIN_LENGTH && hints.cadus().allows(code))
        .filter(
            code ->
                code.blockLength() <= room && room - code.blockLength() <= FrameLayout.MAX_BYTES)
        .toList();
  }

  /** The frames that a code gives. */
  List<byte[]> frames(ChannelCode code) {
    return blocks(code)
        .filter(frame -> frame.length > 0 && FrameHeader.at(frame, 0).isValid())
        .toList();
  }

  /** What a code makes of each CADU; empty where it fails. */
  Stream<byte[]> blocks(ChannelCode code) {
    return markers.stream().map(marker -> decode(code, marker));
  }

  /** Empty if the code fails. */
  private byte[] decode(ChannelCode code, Marker marker) {
    byte[] block = new byte[code.blockLength()];
    if (marker.end(block.length) > sample.length || code.decode(sample, marker, block) < 0) {
      return new byte[0];
    }
    // An uncoded frame that is nearly all fill is "corrected" into the codeword that is all fill.
    int words = code.interleave();
    boolean constant =
        words > 0 && Arrays.equals(block, words, block.length, block, 0, block.length - words);
    return constant ? new byte[0] : Arrays.copyOf(block, code.frameLength());
  }
}
