package pdgs.tools.report;

import java.util.List;

/** A row of a query. A null reads as zero or as no text, unless {@link #has} is asked first. */
record Row(List<Object> cells) {
  private static final int MAX_TEXT = 200;

  boolean has(int column) {
    return cells.get(column) != null;
  }

  long whole(int column) {
    return has(column) ? ((Number) cells.get(column)).longValue() : 0;
  }

  double real(int column) {
    return has(column) ? ((Number) cells.get(column)).doubleValue() : 0;
  }

  /** Long text keeps its end, which is where paths differ. */
  String text(int column) {
    String text = has(column) ? cells.get(column).toString() : "";
    return text.length() > MAX_TEXT ? "…" + text.substring(text.length() - MAX_TEXT) : text;
  }

  String count(int column) {
    return Formats.count(whole(column));
  }

  String time(int column) {
    return has(column) ? Formats.time(whole(column)) : "no time";
  }
}
