package pdgs.tools.check;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * How far two numbers may differ and still count as the same: by column, and under no name for all
 * others.
 */
public record Tolerance(Map<String, Double> byColumn) {

  /** Reads words such as {@code 0.001} and {@code latitude=1e-8}. */
  public static Tolerance parse(List<String> words) {
    Map<String, Double> byColumn = new TreeMap<>();
    for (String word : words) {
      String number = word.substring(word.lastIndexOf('=') + 1).strip();
      if (!number.matches("(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,2})?")) {
        throw new Failure(
            "'" + Text.shortened(word) + "' is not a tolerance such as 0.001 or latitude=1e-8");
      }
      byColumn.put(
          Text.lower(word.substring(0, Math.max(0, word.lastIndexOf('='))).strip()),
          Double.valueOf(number));
    }
    return new Tolerance(byColumn);
  }

  /** The names that are none of some columns, each of which is given after its table and a dot. */
  List<String> unused(List<String> columns) {
    return byColumn.keySet().stream()
        .filter(
            name ->
                !name.isEmpty()
                    && columns.stream()
                        .noneMatch(column -> column.equals(name) || column.endsWith("." + name)))
        .toList();
  }

  /** A column may be named alone, or after its table and a dot. */
  double of(String table, String column) {
    return Stream.of(table + "." + column, column, "")
        .filter(byColumn::containsKey)
        .findFirst()
        .map(byColumn::get)
        .orElse(0.0);
  }
}
