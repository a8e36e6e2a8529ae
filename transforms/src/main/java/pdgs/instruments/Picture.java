package pdgs.instruments;

import java.util.List;

/**
 * How to draw a table's samples.
 *
 * @param column a list of numbers
 * @param width SQL for the samples of a line, where a row holds several lines; else empty
 * @param selectors columns whose different values do not belong in one picture
 * @param rows how many rows show the scene at one time; 1 where each is a picture by itself
 */
public record Picture(
    String title, String table, String column, String width, List<String> selectors, int rows) {
  /** A line for each row, against time. */
  public static Picture strip(String title, String table, String column, String... selectors) {
    return new Picture(title, table, column, "", List.of(selectors), 400);
  }
}
