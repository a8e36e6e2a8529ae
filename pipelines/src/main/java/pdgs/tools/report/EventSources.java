package pdgs.tools.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.storage.Location;
import pdgs.tools.sql.Database;

/**
 * Finds any mission's events: the reports of PUS service 5, and the rows of tables named for
 * events.
 */
final class EventSources {
  private static final String KEY = "gps_ns, apid, sequence_count";

  /** The most tables that are searched for the names of service 5's reports. */
  private static final int MAX_TABLES = 100;

  private static final List<String> NAMES =
      List.of("event_name", "event_id_name", "event_code_name");
  private static final List<String> CODES = List.of("event_id", "event_code", "event");

  private EventSources() {}

  /**
   * Makes the table {@code events}: of {@code t}, {@code severity}, {@code grade} and {@code
   * title}.
   */
  static void gather(Tables tables, ApidTables apids) {
    tables.run(
        "create table events as select t, "
            + KEY
            + ", service_subtype as severity, null::varchar as grade, null::varchar as title from l0_packets where service_type = 5 and service_subtype between 1 and 4");
    tables.tree().tables().stream()
        .map(Location::name)
        .filter(name -> name.matches("tm_(\\w+_event|events?)"))
        .forEach(name -> addNamed(tables, name));
    // A database gives each event a packet of its own, whose table's name is the event's.
    tables.rows("select distinct apid from events where title is null").stream()
        .flatMap(row -> apids.of(row.whole(0)).entrySet().stream())
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .distinct()
        .limit(MAX_TABLES)
        .filter(tables::open)
        .forEach(
            name ->
                name(
                    tables,
                    "(select "
                        + KEY
                        + ", "
                        + Database.literal(name.substring(3))
                        + " as title, null as grade from "
                        + name
                        + ")"));
    tables.run(
        """
        update events set title = coalesce(title, 'TM(5,' || severity || ') of APID ' || apid),
          grade = coalesce(grade, ['informative', 'low', 'medium', 'high'][severity], 'not graded')
        """);
  }

  private static void addNamed(Tables tables, String table) {
    if (!tables.open(table)) {
      return;
    }
    List<String> columns = tables.database().columns(table);
    String title =
        Stream.of(
                NAMES.stream().filter(columns::contains).map(name -> name + "::varchar"),
                CODES.stream().filter(columns::contains).map(code -> "'event ' || " + code),
                Stream.of(Database.literal(table.substring(3))))
            .flatMap(each -> each)
            .collect(Collectors.joining(", ", "coalesce(", ")"));
    String rows =
        "(select t, %s, %s as severity, %s as grade, %s as title from %s)"
            .formatted(
                KEY,
                columns.contains("severity") ? "try_cast(severity as integer)" : "null",
                columns.contains("severity_name") ? "severity_name::varchar" : "null",
                title,
                table);
    name(tables, rows);
    tables.run(
        "insert into events by name from "
            + rows
            + " r where not exists (from events where "
            + same()
            + ")");
  }

  private static void name(Tables tables, String rows) {
    tables.run(
        "update events set title = r.title, grade = r.grade from "
            + rows
            + " r where events.title is null and "
            + same());
  }

  private static String same() {
    return Stream.of(KEY.split(", "))
        .map(key -> "events.%1$s is not distinct from r.%1$s".formatted(key))
        .collect(Collectors.joining(" and "));
  }
}
