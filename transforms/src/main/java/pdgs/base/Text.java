package pdgs.base;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Text as people save and type it. */
public final class Text {
  private Text() {}

  /**
   * Decodes UTF-8, or UTF-16 with or without a byte-order mark. Anything else is read as
   * Windows-1252, which can only garble a description: names and numbers are ASCII. Lines end in
   * LF.
   */
  public static String decode(byte[] bytes) {
    String text = decodeAsFound(bytes);
    return (text.startsWith("\uFEFF") ? text.substring(1) : text)
        .replace("\r\n", "\n")
        .replace('\r', '\n')
        .replace('\u00A0', ' ');
  }

  private static String decodeAsFound(byte[] bytes) {
    if (bytes.length >= 2) {
      if ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] != 0 && bytes[1] == 0)) {
        return new String(bytes, UTF_16LE);
      }
      if ((bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] != 0)) {
        return new String(bytes, UTF_16BE);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  public static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  /** Says that {@code word} is no known {@code what}, and names the nearest one that is. */
  public static String unknown(String what, String word, Collection<String> known) {
    String shown = word.length() > 80 ? word.substring(0, 80) + "..." : word;
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return "unknown "
        + what
        + " '"
        + shown
        + "'"
        + known.stream()
            .sorted()
            .min(Comparator.comparing(k -> distance.apply(k, shown)))
            .map(nearest -> "; the nearest known one is '" + nearest + "'")
            .orElse("");
  }

  /** Text that cannot move a terminal's cursor or change its state. */
  public static String printable(String text) {
    return text.chars().noneMatch(Character::isISOControl)
        ? text
        : text.replace("\n", "\\n").replaceAll("[\\p{Cntrl}\\x80-\\x9F]", "?");
  }

  /** A count and its noun, as in "1 day" or "2,000 days". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
