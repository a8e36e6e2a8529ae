package pdgs.link;

/** The pseudo-random sequences of CCSDS 131.0-B, which start again after each marker. */
@SuppressWarnings("ImmutableEnumChecker") // The sequence is never changed or lent.
public enum Randomiser {
  /** x^8 + x^7 + x^5 + x^3 + 1, from all ones: 255 bits. */
  SHORT(8, 0b1001_0101, 0xFF),
  NONE(8, 0, 0),
  /** x^17 + x^14 + 1, since issue 5 of the standard: 131,071 bits. */
  LONG(17, 0b1_0000_0000_0000_0100, 0b0_0011_1000_1110_0011);

  /** The longest frame, and the check symbols of eight codewords. */
  private static final int MAX_BLOCK = TransferFrame.MAX_LENGTH + 8 * 32;

  private final byte[] sequence = new byte[MAX_BLOCK];

  /** The register's highest bit is the next one out. */
  Randomiser(int degree, int taps, int seed) {
    int state = seed;
    for (int i = 0; i < sequence.length; i++) {
      sequence[i] = (byte) (state >> (degree - 8));
      for (int bit = 0; bit < 8; bit++) {
        state = ((state << 1) | (Integer.bitCount(state & taps) & 1)) & ((1 << degree) - 1);
      }
    }
  }

  /** Randomises a block, or undoes that. */
  void apply(byte[] data, int at, int length) {
    for (int i = 0; i < length; i++) {
      data[at + i] ^= sequence[i];
    }
  }
}
