package pdgs.base;

import java.io.IOException;
import java.io.Reader;
import org.apache.commons.csv.CSVFormat;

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
