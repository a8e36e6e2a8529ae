package pdgs.base;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Feeds the CSV parser, and stops it within a row that is too wide, which it would gather whole.
 */
public final class CsvText extends Reader {
  public static final int MAX_CELLS = 100_000;

  /** The parser reads ahead of its row by no more than this. */
  private static final int MAX_READ = 4096;

  private final String text;
  private final char delimiter;
  private int position;
  private int delimiters;

  public CsvText(String text, int start, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
    position = start;
  }

  /** Empty lines are kept, so that a row's line can be told. */
  public static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .setIgnoreEmptyLines(false)
        .build();
  }

  /** One line's cells; none if it is not CSV with this delimiter. */
  public static List<String> cells(String line, char delimiter) {
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
    } catch (IOException | UncheckedIOException otherDelimiter) {
      return List.of();
    }
  }

  /** Visits each row's cells. A failure gains the file's name and the row's line. */
  public void forEachRow(String name, int linesAbove, Consumer<List<String>> visitor) {
    long line = linesAbove + 1L;
    try (CSVParser parser = CSVParser.parse(this, format(delimiter))) {
      for (CSVRecord record : parser) {
        endRow();
        try {
          visitor.accept(Arrays.asList(record.values()));
        } catch (Failure bad) {
          throw new Failure(name + ":" + line + ": " + bad.getMessage(), bad);
        }
        line = linesAbove + parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new Failure(
          name
              + ":"
              + line
              + (isTooWide()
                  ? ": the row has too many cells"
                  : ": a quote is not closed, or has text after it"),
          e);
    }
  }

  public void endRow() {
    delimiters = 0;
  }

  public boolean isTooWide() {
    return delimiters > MAX_CELLS + MAX_READ;
  }

  @Override
  public int read(char[] into, int at, int length) throws IOException {
    if (isTooWide()) {
      throw new IOException("the row is too wide");
    }
    int count = Math.min(Math.min(length, MAX_READ), text.length() - position);
    for (int i = 0; i < count; i++) {
      into[at + i] = text.charAt(position++);
      delimiters += into[at + i] == delimiter ? 1 : 0;
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public void close() {}
}
