package pdgs.base;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Text as people save and type it. */
public final class Text {
  private static final int MAX_SHOWN = 80;
  private static final int MAX_APIDS = 10;
  private static final int MAX_LISTED = 8;

  /** Pairs of characters compared in search of the nearest name: about a second's worth. */
  private static final long MAX_COMPARISONS = 200_000_000;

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
    // The strict decoder takes three times the memory, so it only settles a doubt.
    String lenient = new String(bytes, UTF_8);
    if (lenient.indexOf('\uFFFD') < 0) {
      return lenient;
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
    String shown = shortened(word);
    return "unknown "
        + what
        + " '"
        + shown
        + "'"
        + nearest(shown, known).map(name -> "; the nearest known one is '" + name + "'").orElse("");
  }

  private static Optional<String> nearest(String word, Collection<String> known) {
    if (known.stream().mapToLong(String::length).sum() * word.length() > MAX_COMPARISONS) {
      return Optional.empty();
    }
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return known.stream()
        .map(name -> Map.entry(distance.apply(name, word), name))
        .min(Map.Entry.<Integer, String>comparingByKey().thenComparing(Map.Entry::getValue))
        .map(best -> shortened(best.getValue()));
  }

  /** As much of a user's text as a message can quote. */
  public static String shortened(String text) {
    return text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
  }

  /** Text that cannot move a terminal's cursor or change its state. */
  public static String printable(String text) {
    return text.chars().noneMatch(Character::isISOControl)
        ? text
        : text.replace("\n", "\\n").replaceAll("[\\p{Cntrl}\\x80-\\x9F]", "?");
  }

  /** As in "APID 7" or "APIDs 7, 8 and 20 more". */
  public static String apids(Collection<Integer> apids) {
    return (apids.size() == 1 ? "APID " : "APIDs ")
        + apids.stream().limit(MAX_APIDS).map(String::valueOf).collect(Collectors.joining(", "))
        + (apids.size() > MAX_APIDS ? " and " + (apids.size() - MAX_APIDS) + " more" : "");
  }

  /** The first few of some things, and how many more there are. */
  public static String firstOf(List<?> all) {
    return all.stream().limit(MAX_LISTED).map(Object::toString).collect(Collectors.joining(", "))
        + (all.size() > MAX_LISTED ? " and " + (all.size() - MAX_LISTED) + " more" : "");
  }

  /** A count and its noun, as in "1 day" or "2,000 days". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
