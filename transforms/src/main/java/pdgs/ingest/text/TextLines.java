package pdgs.ingest.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A file's lines, which end in LF, CRLF or CR. One of any length is read in bounded parts. */
final class TextLines {
  private static final int MAX_PART = 1 << 20;

  /** How far back a part's end is moved, to fall between two fields. */
  private static final int MAX_FIELD = 64;

  private final Characters text;
  private final char[] block = new char[1 << 13];
  private final StringBuilder line = new StringBuilder();
  private int at;
  private int end;
  private boolean afterReturn;
  private boolean starts = true;
  private long number = 1;

  TextLines(InputStream file) {
    text = new Characters(file);
  }

  @Nullable TextLine next() throws IOException {
    while (fill()) {
      if (afterReturn && block[at] == '\n') {
        at++;
      }
      afterReturn = false;
      int from = at;
      while (at < end && block[at] != '\n' && block[at] != '\r') {
        at++;
      }
      line.append(block, from, at - from);
      if (at < end) {
        afterReturn = block[at++] == '\r';
        return take(line.length(), true);
      }
      if (line.length() > MAX_PART) {
        return take(cut(), false);
      }
    }
    return line.isEmpty() ? null : take(line.length(), true);
  }

  private boolean fill() throws IOException {
    if (at == end) {
      at = 0;
      end = Math.max(0, text.read(block));
    }
    return at < end;
  }

  /** Where to end a part so that no byte is split. */
  private int cut() {
    int digits = MAX_PART;
    while (digits > 0 && HexFormat.isHexDigit(line.charAt(digits - 1))) {
      digits--;
    }
    if (MAX_PART - digits > MAX_FIELD) {
      return MAX_PART - (MAX_PART - digits) % 2;
    }
    // A prefix, 0x or \x, stays with its digits.
    return Character.toLowerCase(line.charAt(digits - 1)) == 'x' ? digits - 2 : digits;
  }

  private TextLine take(int length, boolean ends) {
    TextLine taken = new TextLine(line.substring(0, length), number, starts, ends);
    line.delete(0, length);
    starts = ends;
    number += ends ? 1 : 0;
    return taken;
  }
}
