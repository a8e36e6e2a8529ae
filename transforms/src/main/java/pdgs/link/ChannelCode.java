package pdgs.link;

import java.nio.ByteBuffer;
import pdgs.base.Bits;

/**
 * The channel access data unit of CCSDS 131.0-B.
 *
 * <pre>
 * | marker 1ACFFC1D | transfer frame | 32 check symbols for each interleaved codeword |
 *                   |&lt;------------------------- randomised -------------------------&gt;|
 * </pre>
 */
public record ChannelCode(int frameLength, int interleave, boolean randomised) {
  public static final int MARKER_SIZE = 4;

  private static final int MARKER = 0x1ACFFC1D;

  /** The randomiser's bytes: x^8 + x^7 + x^5 + x^3 + 1, from all ones. */
  private static final byte[] SEQUENCE =
      new byte[TransferFrame.MAX_LENGTH + 8 * ReedSolomon.PARITY];

  static {
    int state = 0xFF;
    for (int i = 0; i < SEQUENCE.length; i++) {
      SEQUENCE[i] = (byte) state;
      for (int bit = 0; bit < 8; bit++) {
        state = ((state << 1) | (Integer.bitCount(state & 0x95) & 1)) & 0xFF;
      }
    }
  }

  /** The bits by which four bytes differ from the marker. */
  public static int markerErrors(byte[] data, int at) {
    return Integer.bitCount((int) Bits.read(data, 8L * at, 32) ^ MARKER);
  }

  public int size() {
    return MARKER_SIZE + frameLength + interleave * ReedSolomon.PARITY;
  }

  /**
   * Puts the frame of the CADU at {@code at} at the start of {@code block}. Returns the symbols
   * corrected, or -1.
   */
  public int decode(byte[] data, int at, byte[] block) {
    int length = size() - MARKER_SIZE;
    System.arraycopy(data, at + MARKER_SIZE, block, 0, length);
    randomise(block, 0, length);
    int symbols = 0;
    for (int word = 0; word < interleave; word++) {
      int corrected = ReedSolomon.correct(block, word, interleave, length / interleave);
      if (corrected < 0) {
        return -1;
      }
      symbols += corrected;
    }
    return symbols;
  }

  public byte[] encode(byte[] frame) {
    byte[] cadu = ByteBuffer.allocate(size()).putInt(MARKER).put(frame).array();
    int length = size() - MARKER_SIZE;
    for (int word = 0; word < interleave; word++) {
      byte[] parity = ReedSolomon.parity(cadu, MARKER_SIZE + word, interleave, length / interleave);
      for (int i = 0; i < parity.length; i++) {
        cadu[MARKER_SIZE + frameLength + word + i * interleave] = parity[i];
      }
    }
    randomise(cadu, MARKER_SIZE, length);
    return cadu;
  }

  private void randomise(byte[] data, int at, int length) {
    if (randomised) {
      for (int i = 0; i < length; i++) {
        data[at + i] ^= SEQUENCE[i];
      }
    }
  }
}
