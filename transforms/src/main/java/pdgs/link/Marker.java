package pdgs.link;

/**
 * An attached sync marker in a stream of bits, and so how to read what follows it.
 *
 * @param at the index of the byte in which it starts
 * @param shift the bits of that byte that come before it
 */
public record Marker(int at, int shift, boolean inverted) {
  public static final int SIZE = 4;

  static final int PATTERN = 0x1ACFFC1D;

  public long bit() {
    return 8L * at + shift;
  }

  /** The index after the last byte that has a bit of the {@code length} bytes that follow. */
  public int end(int length) {
    return at + SIZE + length + (shift > 0 ? 1 : 0);
  }

  /** Puts the bytes that follow at the start of {@code block}, as they were sent. */
  void read(byte[] data, byte[] block, int length) {
    int from = at + SIZE;
    if (shift == 0) {
      System.arraycopy(data, from, block, 0, length);
    } else {
      for (int i = 0; i < length; i++) {
        block[i] = (byte) (data[from + i] << shift | (data[from + i + 1] & 0xFF) >> (8 - shift));
      }
    }
    if (inverted) {
      for (int i = 0; i < length; i++) {
        block[i] = (byte) ~block[i];
      }
    }
  }
}
