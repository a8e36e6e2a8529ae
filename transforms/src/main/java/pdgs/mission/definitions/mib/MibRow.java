package pdgs.mission.definitions.mib;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.Text;

/** A row of a table. Its cells are read when they are needed, so a fault costs only its users. */
final class MibRow {
  private static final int MAX_ROWS = 1_000_000;
  private static final int MAX_LINE = 10_000;
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,18}(\\.0*)?");
  private static final Pattern REAL =
      Pattern.compile("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");

  private final String path;
  private final int line;
  private final List<String> columns;
  private final List<String> cells;

  private MibRow(String path, int line, List<String> columns, List<String> cells) {
    this.path = path;
    this.line = line;
    this.columns = columns;
    this.cells = cells;
  }

  static List<MibRow> parse(MibTable table, Document file) {
    char separator = separator(file.text());
    List<String> columns = table.columns();
    List<MibRow> rows = new ArrayList<>();
    Iterator<String> lines = file.text().lines().iterator();
    for (int line = 1; lines.hasNext(); line++) {
      String text = lines.next();
      if (text.length() > MAX_LINE || line > MAX_ROWS) {
        throw new Failure(
            file.name()
                + ":"
                + line
                + ": a table may have "
                + Text.count(MAX_ROWS, "line")
                + ", of "
                + Text.count(MAX_LINE, "character")
                + ", at most");
      }
      List<String> cells = split(text, separator, columns.size());
      boolean isHeading =
          rows.isEmpty()
              && List.of(columns.get(0), Text.lower(table.name()) + "_" + columns.get(0))
                  .contains(Text.lower(cells.get(0)));
      if (!isHeading
          && !cells.get(0).startsWith("#")
          && !cells.stream().allMatch(String::isEmpty)
          && !text.startsWith("sep=")) {
        rows.add(new MibRow(file.name(), line, columns, cells));
      }
    }
    return rows;
  }

  /** A tab, unless a spreadsheet has saved the table otherwise. */
  private static char separator(String text) {
    if (text.indexOf('\t') >= 0) {
      return '\t';
    }
    boolean semicolons =
        text.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .limit(100)
            .allMatch(line -> line.contains(";"));
    return semicolons ? ';' : ',';
  }

  private static List<String> split(String line, char separator, int most) {
    List<String> cells = new ArrayList<>();
    for (int from = 0; from <= line.length() && cells.size() < most; ) {
      int end = cellEnd(line, from, separator);
      // This also drops the mark that DOS puts at a file's end.
      String cell = line.substring(from, end).trim();
      boolean isQuoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
      cells.add(
          isQuoted
              ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip()
              : cell.isEmpty() ? "" : cell);
      from = end + 1;
    }
    return cells;
  }

  /** Real tables have stray quotes, so a tab always ends a cell. */
  private static int cellEnd(String line, int from, char separator) {
    boolean mayQuote = separator != '\t' && line.startsWith("\"", from);
    boolean inQuotes = false;
    for (int at = from; at < line.length(); at++) {
      inQuotes ^= mayQuote && line.charAt(at) == '"';
      if (line.charAt(at) == separator && !inQuotes) {
        return at;
      }
    }
    return line.length();
  }

  String origin() {
    return path + ":" + line;
  }

  Failure error(String message) {
    return new Failure(origin() + ": " + message);
  }

  boolean isLike(MibRow other) {
    return cells.equals(other.cells);
  }

  String text(String column) {
    int index = columns.indexOf(column);
    return index < cells.size() ? cells.get(index) : "";
  }

  boolean has(String column) {
    return !text(column).isEmpty();
  }

  /** A name, code or number by which rows refer to each other, in one spelling. */
  String key(String column) {
    String text = text(column);
    boolean isNumber = !text.isEmpty() && text.charAt(0) <= '9' && WHOLE.matcher(text).matches();
    return isNumber
        ? Long.toString(new BigDecimal(text).longValue())
        : text.toUpperCase(Locale.ROOT);
  }

  boolean is(String column, String code) {
    return text(column).equalsIgnoreCase(code);
  }

  boolean isNumber(String column) {
    return has(column) && key(column).chars().allMatch(Character::isDigit);
  }

  /** One of some letters, or the first if the cell is empty. Any other shows cells out of place. */
  char letter(String column, String letters) {
    String code = has(column) ? key(column) : letters.substring(0, 1);
    if (code.length() != 1 || !letters.contains(code)) {
      throw expected(column, "one of the letters " + letters);
    }
    return code.charAt(0);
  }

  long whole(String column) {
    String key = key(column);
    if (key.startsWith("0X")) {
      return whole(column, 16);
    }
    try {
      return key.startsWith("-") ? Long.parseLong(key) : Long.parseUnsignedLong(key);
    } catch (NumberFormatException e) {
      throw expected(column, "a whole number");
    }
  }

  long whole(String column, int radix) {
    try {
      return Long.parseUnsignedLong(text(column).replaceFirst("^0[xX]", ""), radix);
    } catch (NumberFormatException e) {
      throw expected(column, "a whole number in base " + radix);
    }
  }

  int whole(String column, int least, int most) {
    long value = whole(column);
    if (value < least || value > most) {
      throw expected(column, "from " + least + " to " + most);
    }
    return (int) value;
  }

  int whole(String column, int least, int most, int usual) {
    return has(column) ? whole(column, least, most) : usual;
  }

  double real(String column) {
    String text = text(column).replace(',', '.');
    if (!REAL.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
      throw expected(column, "a number");
    }
    return Double.parseDouble(text);
  }

  private Failure expected(String column, String what) {
    return error(
        column
            + " must be "
            + what
            + ", but is "
            + (has(column) ? "'" + Text.shortened(text(column)) + "'" : "empty"));
  }
}
