package pdgs.mission.definitions.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import pdgs.base.CsvText;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.layout.LayoutRules;

/** A row of a field list, by the names of its columns. */
record CsvRow(String origin, Map<String, String> cells) {
  private static final List<String> REQUIRED = List.of("name", "data_type", "bit_length");
  private static final Set<String> READ =
      Set.of(
          "name",
          "data_type",
          "bit_length",
          "bit_offset",
          "byte_order",
          "array_shape",
          "array_order",
          "description",
          "unit");
  private static final int MAX_TITLE_LINES = 100;
  private static final Pattern SEPARATOR = Pattern.compile("[\\s-]+");

  /** Columns that would change what the bits mean, so that passing over them would misread. */
  private static final Pattern UNSUPPORTED =
      Pattern.compile(
          "calibrat.*|conver.*|scale.*|factor|gain|slope|polynomial|coeff.*|offset|byte_offset|start_b.*|bit_order|shape|count");

  /** The rows below the header, which also tells the delimiter. */
  static List<CsvRow> parse(String path, String text) {
    for (int line = 0, start = 0; line < MAX_TITLE_LINES && start < text.length(); line++) {
      int end = text.indexOf('\n', start);
      String written = text.substring(start, end < 0 ? text.length() : end);
      for (char delimiter : ",;\t|".toCharArray()) {
        if (isHeader(written, delimiter)) {
          return rows(path, line, delimiter, new CsvText(text, start, delimiter));
        }
      }
      start += written.length() + 1;
    }
    throw new Failure(
        path
            + " is neither XTCE nor a CSV field list, whose header has name, data_type and bit_length");
  }

  private static boolean isHeader(String line, char delimiter) {
    return line.indexOf(delimiter) >= 0
        && Pattern.compile(String.valueOf(delimiter), Pattern.LITERAL)
            .splitAsStream(line)
            .limit(CsvText.MAX_CELLS)
            .filter(cell -> !cell.isEmpty())
            .map(CsvRow::columnName)
            .collect(Collectors.toSet())
            .containsAll(REQUIRED);
  }

  private static String columnName(String cell) {
    String name = SEPARATOR.matcher(Text.lower(cell).replace('"', ' ').strip()).replaceAll("_");
    return switch (name) {
      case "units" -> "unit";
      case "doc" -> "description";
      case "endian", "endianness", "byteorder" -> "byte_order";
      case "bitoffset" -> "bit_offset";
      default -> name;
    };
  }

  private static List<CsvRow> rows(String path, int linesAbove, char delimiter, CsvText text) {
    List<CsvRow> rows = new ArrayList<>();
    List<String> header = List.of();
    long line = linesAbove + 1L;
    try (CSVParser parser = CSVParser.parse(text, CsvText.format(delimiter))) {
      for (CSVRecord record : parser) {
        long first = line;
        line = linesAbove + parser.getCurrentLineNumber() + 1;
        text.endRow();
        if (!header.isEmpty() && isBlankOrComment(record)) {
          continue;
        }
        String origin = path + ":" + first;
        List<String> cells =
            record.stream().map(String::strip).collect(Collectors.toCollection(ArrayList::new));
        List<String> names = cells.stream().map(CsvRow::columnName).toList();
        if (header.isEmpty()) {
          header = names;
        } else if (!names.equals(header)) {
          rows.add(row(origin, header, cells));
        }
        if (rows.size() > LayoutRules.MAX_FIELDS) {
          throw new Failure(
              origin + ": a layout may have " + LayoutRules.MAX_FIELDS + " fields at most");
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new Failure(
          path
              + ":"
              + line
              + (text.isTooWide()
                  ? ": a row may have " + Text.count(CsvText.MAX_CELLS, "cell") + " at most"
                  : ": a quoted cell is not closed where it should be"),
          e);
    }
    return rows;
  }

  private static boolean isBlankOrComment(CSVRecord record) {
    for (int i = 0; i < record.size(); i++) {
      if (!record.get(i).isBlank()) {
        return record.get(0).strip().startsWith("#");
      }
    }
    return true;
  }

  private static CsvRow row(String origin, List<String> header, List<String> cells) {
    // A shape such as uint(2, 3) is often typed without quotes.
    int type = header.indexOf("data_type");
    if (type >= 0 && type < cells.size() && cells.get(type).contains("(")) {
      int last = type;
      while (last + 1 < cells.size() && !cells.get(last).contains(")")) {
        last++;
      }
      cells.set(type, String.join(",", cells.subList(type, last + 1)));
      cells.subList(type + 1, last + 1).clear();
    }
    Set<String> filled = new HashSet<>();
    CsvRow row = new CsvRow(origin, new HashMap<>());
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).isEmpty()) {
        continue;
      }
      if (i >= header.size()) {
        throw row.error("there are more cells than columns; quote a cell that holds the delimiter");
      }
      if (UNSUPPORTED.matcher(header.get(i)).matches()) {
        throw row.error(
            "the column '" + header.get(i) + "' is not supported; remove it, or use XTCE");
      }
      if (!filled.add(header.get(i)) && !header.get(i).isEmpty()) {
        throw row.error("there are two columns '" + header.get(i) + "'");
      }
      if (READ.contains(header.get(i))) {
        row.cells.put(header.get(i), cells.get(i));
      }
    }
    return row;
  }

  String get(String column) {
    return cells.getOrDefault(column, "");
  }

  /**
   * Spreadsheets add exponents and decimals. Three decimals could be thousands, and are refused.
   */
  int whole(String column) {
    String digits = get(column).replaceFirst("[.,](0{1,2}|0{4,})$", "");
    if (digits.matches("\\d([.,]\\d{1,15})?[eE]\\+?0?\\d")) {
      digits = new BigDecimal(digits.replace(',', '.')).stripTrailingZeros().toPlainString();
    }
    if (!digits.matches("\\+?\\d{1,8}")) {
      throw error(
          column
              + " needs a whole number in plain digits, but is '"
              + Text.shortened(get(column))
              + "'");
    }
    return Integer.parseInt(digits);
  }

  Failure error(String message) {
    return new Failure(origin + ": " + message);
  }
}
