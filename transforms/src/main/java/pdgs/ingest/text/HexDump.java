package pdgs.ingest.text;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The output of xxd, hexdump, od or Wireshark: an offset, bytes, and perhaps those as characters.
 *
 * <pre>
 * 00000010: 0864 c00b 002b f5b1  .d...+..
 *          |----- columns -----|
 * </pre>
 *
 * @param radix of the offsets
 * @param columns the width of a full line's bytes. The characters can look like more of them
 * @param swapped whether each group is a little-endian number
 */
record HexDump(int radix, int columns, boolean swapped) implements Notation {
  private static final Pattern OFFSET =
      Pattern.compile("\\s*(?:0x)?(\\p{XDigit}{2,15}):?(?=\\s|$)");

  /** A line's offset, and the text after it. */
  private record Entry(long offset, String rest) {}

  /** The dumps that some lines may be: those whose offsets count the bytes between them. */
  static List<HexDump> candidates(List<TextLine> sample) {
    for (int radix : new int[] {16, 8, 10}) {
      List<Entry> entries = new ArrayList<>();
      for (TextLine line : sample) {
        Entry entry = entry(line.text(), radix);
        if (entry != null) {
          entries.add(entry);
        }
      }
      List<HexDump> found = candidates(entries, radix, sample.size());
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private static List<HexDump> candidates(List<Entry> entries, int radix, int lines) {
    List<TextField> lastGroups = new ArrayList<>();
    int steps = 0;
    for (int i = 1; i < entries.size(); i++) {
      Entry entry = entries.get(i - 1);
      List<TextField> groups =
          TextField.split(entry.rest, false).stream().takeWhile(each -> each.size() > 0).toList();
      long step = entries.get(i).offset - entry.offset;
      // Each packet may have a dump of its own.
      steps += entries.get(i).offset == 0 ? 0 : 1;
      if (step > 0 && step == groups.stream().mapToInt(TextField::size).sum()) {
        lastGroups.add(groups.get(groups.size() - 1));
      }
    }
    if (2 * lastGroups.size() <= steps || 4 * entries.size() < lines) {
      return List.of();
    }
    TextField last =
        Collections.max(
                lastGroups.stream().collect(Collectors.groupingBy(TextField::end)).values(),
                Comparator.comparingInt(List::size))
            .get(0);
    HexDump straight = new HexDump(radix, last.end(), false);
    return last.size() == 1
        ? List.of(straight)
        : List.of(straight, new HexDump(radix, last.end(), true));
  }

  private static @Nullable Entry entry(String line, int radix) {
    Matcher offset = OFFSET.matcher(line);
    return offset.lookingAt()
            && offset.group(1).chars().allMatch(c -> Character.digit(c, radix) >= 0)
        ? new Entry(Long.parseLong(offset.group(1), radix), line.substring(offset.end()))
        : null;
  }

  /** Null if the line is damaged. */
  private byte @Nullable [] decode(Entry entry) {
    String rest = entry.rest;
    if (rest.length() > columns && rest.charAt(columns) > ' ') {
      return null;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<TextField> groups =
        TextField.split(rest.substring(0, Math.min(columns, rest.length())), false);
    if (groups.stream().anyMatch(group -> group.size() == 0)) {
      return null;
    }
    groups.forEach(group -> group.writeTo(out));
    byte[] bytes = out.toByteArray();
    return swapped ? swap(bytes, groups) : bytes;
  }

  private static byte[] swap(byte[] bytes, List<TextField> groups) {
    byte[] ordered = new byte[bytes.length];
    int at = 0;
    for (TextField group : groups) {
      for (int i = 0; i < group.size(); i++) {
        ordered[at + i] = bytes[at + group.size() - 1 - i];
      }
      at += group.size();
    }
    return ordered;
  }

  @Override
  public TextDecoder read(InputStream file) {
    return new DumpReading(new TextLines(file), this::row);
  }

  private @Nullable DumpRow row(TextLine line) {
    Entry entry = line.starts() && line.ends() ? entry(line.text(), radix) : null;
    byte[] bytes = entry == null ? null : decode(entry);
    return entry == null || bytes == null ? null : new DumpRow(line, entry.offset, bytes);
  }

  @Override
  public String describe(String container) {
    return container + ", in a hexadecimal dump" + (swapped ? " of little-endian words" : "");
  }
}
