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

  private Kiss() {}

  /**
   * Whether a file starts with a whole frame, gives each a command, and has no byte that KISS
   * forbids.
   */
  static boolean starts(byte[] head) {
    int frames = 0;
    for (int at = 0; at + 1 < head.length && head[0] == END; at++) {
      int next = head[at + 1] & 0xFF;
      if (head[at] == ESCAPE && next != 0xDC && next != 0xDD) {
        return false;
      }
      if (head[at] == END && head[at + 1] != END) {
        if ((next & 0xF) != 0 && next > TIME) {
          return false;
        }
        frames++;
      }
    }
    return frames > 1 || (frames == 1 && head[head.length - 1] == END);
  }
}
