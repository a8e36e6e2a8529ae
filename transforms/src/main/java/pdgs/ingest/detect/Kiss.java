package pdgs.ingest.detect;

/**
 * The marks of KISS, a radio modem's framing. Its escapes would corrupt any packet that was read
 * from it as it is.
 */
final class Kiss {
  private static final byte END = (byte) 0xC0;
  private static final byte ESCAPE = (byte) 0xDB;

  /** The command of a frame that holds the next one's time, in gr-satellites' files. */
  private static final int TIME = 9;

  /** Other data has a right escape once in 128, so these are no accident. */
  private static final int ENOUGH = 3;

  private static final int WRONG_COSTS = 4;

  private Kiss() {}

  /**
   * Whether a file's first bytes have the marks. A log may be cut or noisy, if its escapes show
   * what it is.
   */
  static boolean marks(byte[] head) {
    int frames = 0;
    int escapes = 0;
    int wrong = 0;
    for (int at = 0; at + 1 < head.length; at++) {
      int next = head[at + 1] & 0xFF;
      if (head[at] == ESCAPE) {
        boolean isEscape = next == 0xDC || next == 0xDD;
        escapes += isEscape ? 1 : 0;
        wrong += isEscape ? 0 : 1;
      } else if (head[at] == END && head[at + 1] != END) {
        boolean isCommand = (next & 0xF) == 0 || next <= TIME;
        frames += isCommand ? 1 : 0;
        wrong += isCommand ? 0 : 1;
      }
    }
    boolean isWhole =
        wrong == 0 && frames > 0 && head[0] == END && (frames > 1 || head[head.length - 1] == END);
    return isWhole || Math.min(frames, escapes) >= ENOUGH + WRONG_COSTS * wrong;
  }
}
