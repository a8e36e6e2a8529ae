package pdgs.ingest.text;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * A run of characters between separators.
 *
 * @param gap the first separator before it that is not a space, or else a space
 * @param size how many bytes it spells; zero if it is not an even number of hexadecimal digits
 */
record TextField(String text, int end, char gap, int size) {
  /** Among them are the no-break space and the byte-order mark, as UTF-16 and as UTF-8's bytes. */
  private static final String SEPARATORS =
      "\t\f\032,;|\"'[]{}()<>\u00A0\u00C2\uFEFF\u00EF\u00BB\u00BF";

  /** Fewer bytes than this, joined by colons or hyphens, may be a time or a date. */
  private static final int MIN_JOINED = 5;

  private static final int MAX_LABEL = 64;

  /**
   * Splits a line.
   *
   * @param glued whether a label may touch its bytes, as in {@code data=08 64}
   */
  static List<TextField> split(String line, boolean glued) {
    List<TextField> fields = new ArrayList<>();
    char gap = ' ';
    for (int at = 0; at < line.length(); ) {
      int end = at;
      while (end < line.length() && !isSeparator(line.charAt(end))) {
        end++;
      }
      if (end == at) {
        gap = gap == ' ' ? line.charAt(at) : gap;
        at++;
        continue;
      }
      TextField field = of(line.substring(at, end), end, gap);
      int label = glued && field.size == 0 ? field.labelLength() : 0;
      if (label > 0) {
        fields.add(new TextField(field.text.substring(0, label), at + label, gap, 0));
        field = of(field.text.substring(label), end, ' ');
      }
      fields.add(field);
      gap = ' ';
      at = end;
    }
    return fields;
  }

  private static boolean isSeparator(char c) {
    return c == ' ' || (!HexFormat.isHexDigit(c) && SEPARATORS.indexOf(c) >= 0);
  }

  private static TextField of(String text, int end, char gap) {
    int size = sizeOf(text);
    return new TextField(text, end, gap, size < MIN_JOINED && isJoined(text) ? 0 : size);
  }

  private static boolean isJoined(String text) {
    return text.indexOf(':') >= 0 || text.indexOf('-') >= 0;
  }

  private int labelLength() {
    for (int i = 0; i < Math.min(text.length() - 1, MAX_LABEL); i++) {
      if (isMark(text.charAt(i)) && of(text.substring(i + 1), end, gap).size > 0) {
        return i + 1;
      }
    }
    return 0;
  }

  private static boolean isMark(char c) {
    return c == ':' || c == '=';
  }

  private static int sizeOf(String text) {
    int size = 0;
    int at = 0;
    // Joined bytes come one at a time, which tells them from a date or a UUID.
    boolean joined = isJoined(text);
    while (at < text.length()) {
      at = afterPrefix(text, at);
      if (at + 2 > text.length()
          || !HexFormat.isHexDigit(text.charAt(at))
          || !HexFormat.isHexDigit(text.charAt(at + 1))) {
        return 0;
      }
      size++;
      at += 2;
      if (joined && at < text.length() && ":-".indexOf(text.charAt(at++)) < 0) {
        return 0;
      }
    }
    return size;
  }

  private static int afterPrefix(String text, int at) {
    boolean prefixed =
        at + 1 < text.length()
            && (text.charAt(at + 1) == 'x' || text.charAt(at + 1) == 'X')
            && (text.charAt(at) == '0' || text.charAt(at) == '\\');
    return prefixed ? at + 2 : at;
  }

  /** This field, where it is known that no time or date can stand. */
  TextField asBytes() {
    return new TextField(text, end, gap, sizeOf(text));
  }

  boolean isJoined() {
    return isJoined(text);
  }

  boolean isDecimal() {
    return text.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  /** Whether it is neither bytes nor a whole number. */
  boolean isWord() {
    return size == 0 && !isDecimal();
  }

  /** Whether it ends as a label does. */
  boolean isMarked() {
    return isMark(text.charAt(text.length() - 1));
  }

  /** Writes its bytes, which it must have. */
  void writeTo(ByteArrayOutputStream out) {
    int step = isJoined() ? 3 : 2;
    byte[] bytes = new byte[size];
    for (int i = 0, at = 0; i < size; i++, at += step) {
      at = afterPrefix(text, at);
      bytes[i] = (byte) HexFormat.fromHexDigits(text, at, at + 2);
    }
    out.writeBytes(bytes);
  }
}
