package pdgs.ingest.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Tells text from binary, by the characters that no text has. */
public final class TextSigns {
  /** A log that was cut off by a crash can have a blot of binary, once in this many characters. */
  private static final int BLOT_SPACING = 4096;

  private TextSigns() {}

  public static boolean isMostlyText(byte[] head) {
    return head.length > 0 && hasAtMost(head.length / BLOT_SPACING, new ByteArrayInputStream(head));
  }

  /** Reads a file as far as it is text, and closes it. */
  public static boolean isAllText(InputStream file) {
    return hasAtMost(0, file);
  }

  private static boolean hasAtMost(int blots, InputStream file) {
    try (file) {
      Characters text = new Characters(file);
      char[] block = new char[BLOT_SPACING];
      int found = 0;
      boolean inBlot = false;
      for (int length = text.read(block); length >= 0; length = text.read(block)) {
        for (int i = 0; i < length; i++) {
          boolean binary = isBinary(block[i]);
          if (binary && !inBlot && ++found > blots) {
            return false;
          }
          inBlot = binary;
        }
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Terminals leave ESC in logs, and DOS its end mark. Binary that starts like UTF-16 shows few
   * control characters, but soon something beyond the alphabets and symbols of a log.
   */
  private static boolean isBinary(char c) {
    return c < ' ' ? "\t\n\f\r\032\033".indexOf(c) < 0 : c >= 0x3000 && c != 0xFEFF;
  }
}
