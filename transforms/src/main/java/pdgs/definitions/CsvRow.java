package pdgs.definitions;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.layout.LayoutRules;

/** A row of a field list, by the names of its columns. */
record CsvRow(String origin, Map<String, String> cells) {
  private static final List<String> REQUIRED = List.of("name", "data_type", "bit_length");
  private static final int MAX_TITLE_LINES = 100;

  /** Columns that would change what the bits mean, so that passing over them would misread. */
  private static final Pattern UNSUPPORTED =
      Pattern.compile(
          "calibrat.*|conver.*|scale.*|factor|gain|slope|polynomial|coeff.*|offset|byte_offset|start_b.*|bit_order|shape|count");

  /** The rows below the header, which also tells the delimiter. */
  static List<CsvRow> parse(String path, String text) {
    List<String> lines = text.lines().toList();
    for (int line = 0; line < Math.min(lines.size(), MAX_TITLE_LINES); line++) {
      for (String delimiter : List.of(",", ";", "\t", "|")) {
        List<String> header =
            Arrays.stream(lines.get(line).split(Pattern.quote(delimiter), -1))
                .map(CsvRow::columnName)
                .toList();
        if (header.containsAll(REQUIRED)) {
          return rows(path, line, delimiter, String.join("\n", lines.subList(line, lines.size())));
        }
      }
    }
    throw new Failure(
        path
            + " is neither XTCE nor a CSV field list, whose header has name, data_type and bit_length");
  }

  private static String columnName(String cell) {
    String name = Text.lower(cell).replace('"', ' ').strip().replaceAll("[\\s-]+", "_");
    return switch (name) {
      case "units" -> "unit";
      case "doc" -> "description";
      case "endian", "endianness", "byteorder" -> "byte_order";
      case "bitoffset" -> "bit_offset";
      default -> name;
    };
  }

  private static List<CsvRow> rows(String path, int linesAbove, String delimiter, String text) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false)
            .build();
    List<CsvRow> rows = new ArrayList<>();
    List<String> header = List.of();
    long line = linesAbove + 1L;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        String origin = path + ":" + line;
        line = linesAbove + parser.getCurrentLineNumber() + 1;
        List<String> cells =
            record.stream().map(String::strip).collect(Collectors.toCollection(ArrayList::new));
        List<String> names = cells.stream().map(CsvRow::columnName).toList();
        if (header.isEmpty()) {
          header = names;
        } else if (!names.equals(header)
            && !String.join("", cells).isEmpty()
            && !cells.get(0).startsWith("#")) {
          rows.add(row(origin, header, cells));
        }
        if (rows.size() > LayoutRules.MAX_FIELDS) {
          throw new Failure(
              origin + ": a layout may have " + LayoutRules.MAX_FIELDS + " fields at most");
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new Failure(path + ":" + line + ": a quoted cell is not closed where it should be", e);
    }
    return rows;
  }

  private static CsvRow row(String origin, List<String> header, List<String> cells) {
    // A shape such as uint(2, 3) is often typed without quotes.
    int type = header.indexOf("data_type");
    while (type >= 0
        && type + 1 < cells.size()
        && cells.get(type).contains("(")
        && !cells.get(type).contains(")")) {
      String more = cells.remove(type + 1);
      cells.set(type, cells.get(type) + "," + more);
    }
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
      if (row.cells.put(header.get(i), cells.get(i)) != null && !header.get(i).isEmpty()) {
        throw row.error("there are two columns '" + header.get(i) + "'");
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
      throw error(column + " needs a whole number in plain digits, but is '" + get(column) + "'");
    }
    return Integer.parseInt(digits);
  }

  Failure error(String message) {
    return new Failure(origin + ": " + message);
  }
}
