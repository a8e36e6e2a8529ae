package pdgs.ingest.text;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Learns from some lines which of their fields are bytes. */
final class LineSurvey {
  /** Fewer lines than this, or than a twentieth, that differ from the rest are damaged. */
  private static final int MIN_LINES = 3;

  /** Fields of one size and spacing, from index {@code from} to before {@code to}. */
  private record FieldRange(int from, int to, int bytes) {}

  private LineSurvey() {}

  static HexLines layout(List<TextLine> sample, boolean glued) {
    List<HexLines> lines =
        sample.stream()
            .filter(TextLine::starts)
            .flatMap(line -> layoutOf(TextField.split(line.content(), glued), glued))
            .toList();
    int words = largestUsual(lines, HexLines::words);
    List<HexLines> labelled =
        lines.stream().filter(line -> words == 0 || line.words() > 0).toList();
    return new HexLines(
        words,
        largestUsual(labelled, HexLines::numbers),
        commonest(lines, HexLines::trailer),
        commonest(lines, line -> line.joined() ? 1 : 0) == 1,
        glued);
  }

  private static Stream<HexLines> layoutOf(List<TextField> fields, boolean glued) {
    FieldRange bytes = longestRange(fields);
    if (bytes.bytes < HexLines.MIN_BYTES) {
      return Stream.empty();
    }
    int words = HexLines.wordsOf(fields.subList(0, bytes.from));
    // Hexadecimal beside the range is data too, such as a header that is spaced differently.
    List<TextField> before = fields.subList(words, bytes.from);
    List<TextField> after = fields.subList(bytes.to, fields.size());
    return Stream.of(
        new HexLines(
            words,
            before.stream().allMatch(TextField::isDecimal) ? before.size() : 0,
            after.stream().allMatch(field -> field.size() == 0 || field.isDecimal())
                ? after.size()
                : 0,
            fields.get(bytes.from).isJoined(),
            glued));
  }

  private static FieldRange longestRange(List<TextField> fields) {
    FieldRange best = new FieldRange(0, 0, 0);
    for (int from = 0; from < fields.size(); ) {
      int size = fields.get(from).size();
      int to = from + 1;
      int bytes = size;
      while (to < fields.size()
          && fields.get(to - 1).size() == size
          && fields.get(to).gap() == fields.get(from + 1).gap()
          && continues(fields.get(to).size(), size, to - from)) {
        bytes += fields.get(to++).size();
      }
      best = bytes > best.bytes ? new FieldRange(from, to, bytes) : best;
      // The field at which the spacing changes belongs to either side.
      from = Math.max(from + 1, to - 1);
    }
    return best;
  }

  /** The last of several groups may be short. */
  private static boolean continues(int next, int size, int groups) {
    return next > 0 && (next == size || (next < size && groups > 1));
  }

  /** A number such as 12 passes for a byte, so the lines that show a column outweigh the others. */
  private static int largestUsual(List<HexLines> lines, ToIntFunction<HexLines> part) {
    long enough = Math.max(MIN_LINES, lines.size() / 20);
    return counts(lines, part).entrySet().stream()
        .filter(count -> count.getValue() >= enough)
        .map(Map.Entry::getKey)
        .reduce(commonest(lines, part), Math::max);
  }

  private static int commonest(List<HexLines> lines, ToIntFunction<HexLines> part) {
    return counts(lines, part).entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private static Map<Integer, Long> counts(List<HexLines> lines, ToIntFunction<HexLines> part) {
    return lines.stream().collect(groupingBy(part::applyAsInt, TreeMap::new, counting()));
  }
}
