package pdgs.tools.draw;

import java.util.List;
import java.util.regex.Pattern;
import pdgs.tools.sql.Database;

/** A column of a result, by what can be drawn of it. */
record ResultColumn(String name, String type) {
  private static final Pattern NUMBER =
      Pattern.compile(
          "U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\\(.*\\)|BOOLEAN|INTERVAL");

  static List<ResultColumn> of(Database database, String sql) {
    return database.rows("describe " + sql).stream()
        .map(row -> new ResultColumn(row.get(0).toString(), row.get(1).toString()))
        .toList();
  }

  boolean isTime() {
    return type.matches("TIMESTAMP[\\w ]*|DATE");
  }

  boolean isNumber() {
    return NUMBER.matcher(type).matches();
  }

  boolean isText() {
    return type.equals("VARCHAR") || type.matches("(?s)ENUM\\(.*\\)");
  }

  boolean isSamples() {
    return type.endsWith("]") && NUMBER.matcher(type.substring(0, type.lastIndexOf('['))).matches();
  }

  /** SQL for it as a double: microseconds for a time, and seconds for an interval. */
  String value() {
    String column = Database.name(name);
    return (isTime()
            ? "epoch_us(" + column + ")"
            : type.equals("INTERVAL") ? "epoch(" + column + ")" : column)
        + "::double";
  }

  /** SQL for it as a curve's name. */
  String label() {
    return (isText() ? "" : Database.literal(name + " ") + " || ")
        + "coalesce("
        + Database.name(name)
        + "::varchar, 'null')";
  }
}
