package pdgs.link;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The channel access data unit of CCSDS 131.0-B.
 *
 * <pre>
 * | marker 1ACFFC1D | transfer frame | the check symbols of each interleaved codeword |
 *                   |&lt;------------------------- randomised -------------------------&gt;|
 * </pre>
 *
 * @param interleave zero where there is no Reed-Solomon code
 */
public record ChannelCode(
    int frameLength, @Nullable ReedSolomon reedSolomon, int interleave, Randomiser randomiser)
    implements Serializable {
  /** The depths that the standard allows, the commonest first. */
  public static final List<Integer> INTERLEAVES = List.of(5, 4, 8, 1, 2, 3);

  public static ChannelCode uncoded(int frameLength, Randomiser randomiser) {
    return new ChannelCode(frameLength, null, 0, randomiser);
  }

  /** The bytes after the marker. */
  public int blockLength() {
    return frameLength + (reedSolomon == null ? 0 : interleave * reedSolomon.checkSymbols());
  }

  public int size() {
    return Marker.SIZE + blockLength();
  }

  /**
   * Puts the frame that follows a marker at the start of {@code block}. Returns the symbols
   * corrected, or -1.
   */
  public int decode(byte[] data, Marker marker, byte[] block) {
    int length = blockLength();
    marker.read(data, block, length);
    randomiser.apply(block, 0, length);
    int symbols = 0;
    for (int word = 0; reedSolomon != null && word < interleave; word++) {
      int corrected = reedSolomon.correct(block, word, interleave, length / interleave);
      if (corrected < 0) {
        return -1;
      }
      symbols += corrected;
    }
    return symbols;
  }

  /** The header that follows a marker, uncorrected. */
  public FrameHeader header(byte[] data, Marker marker) {
    byte[] bytes = new byte[FrameHeader.SIZE];
    marker.read(data, bytes, bytes.length);
    randomiser.apply(bytes, 0, bytes.length);
    return FrameHeader.at(bytes, 0);
  }

  public byte[] encode(byte[] frame) {
    byte[] cadu = ByteBuffer.allocate(size()).putInt(Marker.PATTERN).put(frame).array();
    int length = blockLength();
    for (int word = 0; reedSolomon != null && word < interleave; word++) {
      byte[] parity = reedSolomon.parity(cadu, Marker.SIZE + word, interleave, length / interleave);
      for (int i = 0; i < reedSolomon.checkSymbols(); i++) {
        cadu[Marker.SIZE + frameLength + word + i * interleave] = parity[i];
      }
    }
    randomiser.apply(cadu, Marker.SIZE, length);
    return cadu;
  }

  /** What is done to a frame, in words that follow its description. */
  public String describe() {
    String code =
        reedSolomon == null
            ? ""
            : ", Reed-Solomon "
                + (reedSolomon.dataSymbols() == 223 ? "" : "(255,239) ")
                + "interleave "
                + interleave
                + (reedSolomon.isDual() ? "" : " in the conventional basis");
    return code
        + switch (randomiser) {
          case NONE -> "";
          case SHORT -> ", randomised";
          case LONG -> ", randomised by the long sequence";
        };
  }
}
