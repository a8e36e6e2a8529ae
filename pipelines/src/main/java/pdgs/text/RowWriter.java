package pdgs.text;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;

/** Prints rows as they come, as an aligned table, CSV, a JSON array or GeoJSON. */
public final class RowWriter {
  /** The forms. */
  public enum Format {
    TABLE,
    CSV,
    JSON,
    GEOJSON
  }

  /** A table's columns are sized to this many rows. */
  private static final int SIZING_ROWS = 1000;

  private static final int MAX_CELL = 120;
  private static final Pattern FORMULA =
      Pattern.compile("(?s)\\s*[=@].*|\\s*[-+](?!\\d*\\.?\\d+$).+|[\\t\\r].*");

  private static final char[] SPECIAL = {',', ';', '"', '\r', '\n', '\t'};

  private final PrintWriter out;
  private final Format format;
  private final List<String> names;
  private final List<String> keys;
  private final List<List<JsonNode>> held = new ArrayList<>();
  private final int[] widths;
  private final boolean[] numeric;
  private final @Nullable PlaceColumns points;
  private long rows;

  public RowWriter(PrintWriter out, Format format, List<String> names) {
    this.out = out;
    this.format = format;
    this.names = names;
    keys = header().stream().map(JsonNode::toString).toList();
    widths = new int[names.size()];
    numeric = new boolean[names.size()];
    points = format == Format.GEOJSON ? PlaceColumns.of(names) : null;
    switch (format) {
      case CSV -> out.println(csv(names.toArray()));
      case JSON -> out.print('[');
      case GEOJSON -> out.print("{\"type\":\"FeatureCollection\",\"features\":[");
      case TABLE -> {}
    }
  }

  /**
   * A user's columns, and then ours. Two of one name would hide each other, in JSON and in most
   * readers of CSV.
   */
  public static List<String> names(List<String> theirs, List<String> own, Consumer<String> notes) {
    Set<String> taken = new HashSet<>(own);
    List<String> names = new ArrayList<>();
    for (String given : theirs) {
      String name = given.isEmpty() ? "column_" + (names.size() + 1) : given;
      while (!taken.add(Text.lower(name))) {
        name = "input_" + name;
      }
      if (!given.isEmpty() && !name.equals(given)) {
        notes.accept(
            Text.printable(
                "note: the file's column "
                    + Text.shortened(given)
                    + " is printed as "
                    + Text.shortened(name)));
      }
      names.add(name);
    }
    names.addAll(own);
    return names;
  }

  private List<JsonNode> header() {
    return names.stream().<JsonNode>map(TextNode::valueOf).toList();
  }

  /** Returns false once the output has been closed, as by {@code head}. */
  public boolean add(@Nullable Object... values) {
    switch (format) {
      case CSV -> out.println(csv(values));
      case JSON, GEOJSON -> out.print(json(cells(values), rows));
      case TABLE -> {
        List<JsonNode> row = cells(values);
        if (rows < SIZING_ROWS) {
          held.add(row);
        } else {
          aligned(row);
        }
        if (rows == SIZING_ROWS - 1) {
          release();
        }
      }
    }
    return ++rows % SIZING_ROWS != 0 || !out.checkError();
  }

  /** The same for some rows, which are made and spelt on all cores. */
  public boolean addAll(int count, IntFunction<@Nullable Object[]> values) {
    if (format == Format.TABLE) {
      return IntStream.range(0, count).allMatch(i -> add(values.apply(i)));
    }
    IntStream.range(0, count)
        .parallel()
        .mapToObj(
            i ->
                format == Format.CSV
                    ? csv(values.apply(i)).append(System.lineSeparator()).toString()
                    : json(cells(values.apply(i)), rows + i))
        .toList()
        .forEach(out::print);
    rows += count;
    return !out.checkError();
  }

  private static List<JsonNode> cells(@Nullable Object[] values) {
    List<JsonNode> cells = new ArrayList<>(values.length);
    for (Object value : values) {
      cells.add(Cells.of(value));
    }
    return cells;
  }

  public void finish() {
    if (format == Format.TABLE && rows < SIZING_ROWS) {
      release();
    }
    if (format == Format.JSON) {
      out.print("\n]\n");
    }
    if (format == Format.GEOJSON) {
      out.print("\n]}\n");
    }
  }

  private void release() {
    for (int i = 0; i < widths.length; i++) {
      int column = i;
      widths[i] =
          Stream.concat(Stream.of(header()), held.stream())
              .mapToInt(row -> cell(row.get(column)).length())
              .max()
              .orElse(0);
      numeric[i] = held.stream().anyMatch(row -> row.get(column).isNumber());
    }
    aligned(header());
    out.println(Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("  ")));
    held.forEach(this::aligned);
    held.clear();
  }

  private void aligned(List<JsonNode> row) {
    StringJoiner line = new StringJoiner("  ");
    for (int i = 0; i < row.size(); i++) {
      String cell = cell(row.get(i));
      String padding = " ".repeat(Math.max(0, widths[i] - cell.length()));
      line.add(numeric[i] ? padding + cell : cell + padding);
    }
    out.println(line.toString().stripTrailing());
  }

  private static String cell(JsonNode value) {
    String text = Text.printable(value.isNull() ? "NULL" : text(value));
    return text.length() > MAX_CELL ? text.substring(0, MAX_CELL - 3) + "..." : text;
  }

  private static String text(JsonNode value) {
    if (value.isDouble()) {
      return text(value.doubleValue());
    }
    return value.isValueNode() ? value.asText() : value.toString();
  }

  /** Java 17's own way takes several times as long. */
  private static String text(double value) {
    return NumberOutput.toString(value, true);
  }

  private String json(List<JsonNode> row, long number) {
    StringBuilder line = new StringBuilder(number == 0 ? "\n{" : ",\n{");
    if (points != null) {
      line.append("\"type\":\"Feature\",\"geometry\":")
          .append(points.geometry(row))
          .append(",\"properties\":{");
    }
    for (int i = 0; i < row.size(); i++) {
      JsonNode value = row.get(i);
      line.append(i == 0 ? "" : ",").append(keys.get(i)).append(':');
      if (value.isTextual()) {
        JsonStringEncoder.getInstance().quoteAsString(value.asText(), line.append('"'));
        line.append('"');
      } else {
        line.append(
            value.isDouble() && !Double.isFinite(value.doubleValue())
                ? value.toString()
                : text(value));
      }
    }
    return line.append(points == null ? "}" : "}}").toString();
  }

  /**
   * As RFC 4180. Null is empty and empty text is quoted; text that a spreadsheet would run as a
   * formula gains an apostrophe.
   */
  private static StringBuilder csv(@Nullable Object[] row) {
    StringBuilder line = new StringBuilder(24 * row.length);
    for (int i = 0; i < row.length; i++) {
      if (i > 0) {
        line.append(',');
      }
      if (row[i] instanceof Double number) {
        line.append(text(number));
      } else if (row[i] != null) {
        JsonNode value = Cells.of(row[i]);
        line.append(value.isNumber() ? text(value) : quoted(value));
      }
    }
    return line;
  }

  private static String quoted(JsonNode value) {
    String text = text(value);
    boolean isFormula =
        value.isTextual()
            && !text.isEmpty()
            && !Character.isLetterOrDigit(text.charAt(0))
            && FORMULA.matcher(text).matches();
    text = isFormula ? "'" + text : text;
    return text.isEmpty() || StringUtils.containsAny(text, SPECIAL)
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }
}
