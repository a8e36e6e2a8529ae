package pdgs.tools.locate;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import pdgs.base.CsvText;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.time.TimeText;
import pdgs.time.UtcTime;

/** A time a line, or CSV with a column of times, as people save them. */
public final class TimesFile implements UserTimes {
  public static final int MAX_BYTES = 128 << 20;
  private static final int MAX_COLUMNS = 1000;
  private static final int MAX_TITLE_LINES = 100;
  private static final int MAX_HEADER = 1 << 20;

  /** The names of the column of times, the best first. */
  private static final List<String> NAMES =
      List.of("time", "time_utc", "utc_time", "utc", "timestamp", "datetime", "date_time", "times");

  /** A list is CSV with a delimiter that no time holds. */
  private static final char NO_DELIMITER = '\0';

  private static final String DELIMITERS = "\t;,|";

  private static final Pattern CLOCK_ONLY = Pattern.compile("\\d\\d?:\\d\\d.*|\\d{6}(\\.\\d+)?Z?");
  private static final Pattern QUALIFIER =
      Pattern.compile(
          "(.*_)?(utc|gmt|tz|(time)?zone|am.?pm|local|(time_?)?scale|time_?system)(_.*)?");

  private static final Pattern AFTER_COMMA =
      Pattern.compile("(?:.*:\\d\\d|[-\\d]{8,}(?:T\\d+)?), *\\d+");

  private final String name;
  private final String text;
  private final Instant now = Instant.now();
  private List<String> header = List.of();
  private char delimiter = NO_DELIMITER;
  private int timeColumn;
  private int dateColumn = -1;

  /** Where the rows start, in characters and in lines. */
  private int start;

  private int linesAbove;

  public TimesFile(String name, String text) {
    this.name = name;
    this.text = text;
    String above = "";
    for (int line = 1, at = 0; line <= MAX_TITLE_LINES && at < text.length(); line++) {
      int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
      if (end - at > MAX_HEADER) {
        throw new Failure(name + ":" + line + ": the line has over 1,048,576 characters");
      }
      String written = text.substring(at, end).strip();
      // A line that starts like a time is no title, and must not be passed over as one.
      if (written.matches("\"?\\d.*") && !Text.lower(written).contains("time")) {
        // NumPy writes its header as a comment.
        if (above.startsWith("#")
            && DELIMITERS.chars().anyMatch(c -> written.indexOf(c) >= 0)
            && takeHeader(above.replaceFirst("^# *(?=\\w)", ""))) {
          start = at;
          linesAbove = line - 1;
        }
        return;
      }
      above = written;
      if (!written.startsWith("#") && takeHeader(text.substring(at, end))) {
        start = Math.min(end + 1, text.length());
        linesAbove = line;
        return;
      }
      at = end + 1;
    }
  }

  private boolean takeHeader(String line) {
    for (char candidate : (NO_DELIMITER + DELIMITERS).toCharArray()) {
      List<String> cells = CsvText.cells(line, candidate);
      List<String> plain = cells.stream().map(TimesFile::plain).toList();
      Optional<String> found = NAMES.stream().filter(plain::contains).findFirst();
      if (found.isPresent()) {
        if (cells.size() > MAX_COLUMNS) {
          throw new Failure(name + " has more than 1,000 columns");
        }
        timeColumn = plain.indexOf(found.get());
        if (plain.lastIndexOf(found.get()) != timeColumn) {
          throw new Failure(name + " has two columns named " + found.get() + "; rename one");
        }
        dateColumn = plain.indexOf("date");
        delimiter = candidate;
        // A spreadsheet may save empty columns at the right.
        int width = cells.size();
        while (cells.get(width - 1).isBlank()) {
          width--;
        }
        header = cells.subList(0, width).stream().map(String::strip).toList();
        return true;
      }
    }
    return false;
  }

  private static String plain(String cell) {
    return Text.lower(cell).replaceAll("[\\s()\\[\\]_-]+", " ").strip().replace(' ', '_');
  }

  @Override
  public List<String> columns() {
    return others(header);
  }

  /** A warning, if another column's name suggests that the times are not what they seem. */
  public Optional<String> doubt() {
    return columns().stream()
        .filter(column -> QUALIFIER.matcher(plain(column)).matches())
        .findFirst()
        .map(
            column ->
                Text.printable(
                    "warning: the times are those of the column '"
                        + header.get(timeColumn)
                        + "', as UTC unless they have an offset; the column '"
                        + Text.shortened(column)
                        + "' is only copied"));
  }

  private List<String> others(List<String> cells) {
    List<String> others = new ArrayList<>();
    for (int i = 0; i < header.size(); i++) {
      if (i != timeColumn) {
        others.add(i < cells.size() ? cells.get(i) : "");
      }
    }
    return others;
  }

  @Override
  public void forEach(Consumer<Entry> visitor) {
    new CsvText(text, start, delimiter)
        .forEachRow(name, linesAbove, cells -> visit(cells, visitor));
  }

  private void visit(List<String> cells, Consumer<Entry> visitor) {
    String typed = timeColumn < cells.size() ? cells.get(timeColumn) : "";
    if (delimiter == NO_DELIMITER) {
      typed = StringUtils.stripEnd(typed, ",; \t");
      cells = List.of(typed);
    }
    // A cell such as '#3' may start a row that has a time.
    boolean isComment =
        cells.get(0).startsWith("#") && (timeColumn == 0 || cells.size() < header.size());
    if (isComment
        || cells.equals(header)
        || (typed.isBlank() && cells.stream().allMatch(String::isBlank))) {
      return;
    }
    if (cells.size() > Math.max(1, header.size())
        && !cells.subList(header.size(), cells.size()).stream().allMatch(String::isBlank)) {
      throw new Failure("the row has more cells than the header has names");
    }
    if (header.isEmpty() && typed.indexOf(',') >= 0 && AFTER_COMMA.matcher(typed).matches()) {
      throw new Failure(
          "what follows the comma may be part of the time or another column; add a header that names the column 'time'");
    }
    if (dateColumn >= 0 && dateColumn < cells.size() && CLOCK_ONLY.matcher(typed).matches()) {
      UtcTime day = parse(cells.get(dateColumn));
      if (day.nanos() != 0) {
        throw new Failure("the date has a time of day too; give the time in one column");
      }
      typed = day.date() + " " + typed;
    }
    String whole = typed;
    visitor.accept(new Entry(() -> whole.isBlank() ? null : parse(whole), others(cells)));
  }

  private UtcTime parse(String typed) {
    try {
      return TimeText.parse(typed, now);
    } catch (Failure failure) {
      throw header.isEmpty() && typed.matches("(?s).*[,;\\t|].*|[A-Za-z_ ]+")
          ? new Failure(
              "expected a time a line, or a header with a column named 'time', but found '"
                  + Text.printable(Text.shortened(typed))
                  + "'")
          : failure;
    }
  }
}
