package pdgs.tools.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.Partition;
import pdgs.table.StoredPages;
import pdgs.text.Json;

/**
 * Finds the days of remote tables that a query can read, so that no others are fetched. DuckDB
 * plans the query over files that have the tables' columns and no rows, and its plan tells which of
 * them it would open, and any bounds on their times.
 */
final class NeededDays implements AutoCloseable {
  private final ProductTree products;
  private final Scratch scratch = Scratch.temporary();
  private final SortedSet<LocalDate> known;

  /** For each file whose footer has been read, a file with its columns. */
  private final Map<Location, byte[]> outlines = new HashMap<>();

  /** By table; null if any day may be needed. */
  private @Nullable Map<String, Set<LocalDate>> needed;

  private NeededDays(ProductTree products) {
    this.products = products;
    known = new TreeSet<>(products.days(products.manifests().name()));
  }

  /** Fails, with nothing fetched, on a query that is wrong. */
  static NeededDays of(ProductTree products, String sql) {
    NeededDays days = new NeededDays(products);
    try {
      // Most tables have the same columns on every day.
      if (!days.plan(sql, false)) {
        days.plan(sql, true);
      }
      return days;
    } catch (Failure e) {
      days.close();
      throw e;
    }
  }

  private boolean plan(String sql, boolean everyFooter) {
    try (Database database = new Database(warning -> {})) {
      // The statistics of files with no rows would prove that nothing need be read.
      database.run("set disabled_optimizers = 'statistics_propagation'");
      database.replaceFiles(files -> outline(files, everyFooter));
      new Views(products).define(database, sql, tables -> {}, warning -> {});
      JsonNode plan =
          Json.parse(
              database
                  .row(
                      "select json_serialize_plan("
                          + Database.literal(sql)
                          + ", optimize := true)::varchar")
                  .get(0)
                  .toString()
                  .getBytes(UTF_8));
      if (plan.path("plans").size() == 1) {
        Map<String, Set<LocalDate>> found = new HashMap<>();
        gather(plan, found);
        needed = found;
      } else if (everyFooter
          && Set.of("binder", "parser", "catalog").contains(plan.path("error_type").asText())
          && !sql.strip().replaceFirst(";$", "").contains(";")) {
        database.run("explain " + sql);
      }
      return needed != null;
    }
  }

  /**
   * A file for each day that has a manifest too, since one that has lost its files must be warned
   * of.
   */
  private List<Location> outline(List<Location> files, boolean everyFooter) {
    SortedMap<LocalDate, Location> byDay = new TreeMap<>();
    files.forEach(file -> byDay.putIfAbsent(day(file), file));
    Location last = requireNonNull(byDay.get(byDay.lastKey()));
    known.addAll(byDay.keySet());
    return known.stream()
        .map(
            day ->
                standIn(
                    everyFooter || day.equals(byDay.firstKey())
                        ? byDay.getOrDefault(day, last)
                        : last,
                    day))
        .toList();
  }

  private Location standIn(Location file, LocalDate day) {
    Location standIn =
        scratch.folder().child(table(file)).child(Partition.of(day)).child("columns.parquet");
    standIn.write(outlines.computeIfAbsent(file, any -> StoredPages.of(file).withoutRows()));
    return standIn;
  }

  private static void gather(JsonNode node, Map<String, Set<LocalDate>> found) {
    Interval times = times(node);
    for (String link : Json.texts(node.path("function_data").path("files"))) {
      Location file = Location.of(link);
      if (file.isLocal() && file.name().equals("columns.parquet") && times.touches(day(file))) {
        found.computeIfAbsent(table(file.resolved()), table -> new HashSet<>()).add(day(file));
      }
    }
    node.forEach(child -> gather(child, found));
  }

  /** A row is filed by the date of its {@code time}, so bounds on that choose days. */
  private static Interval times(JsonNode scan) {
    long from = Interval.ALL.from();
    long until = Interval.ALL.until();
    for (JsonNode filter : scan.path("table_filters").path("filters")) {
      JsonNode test = filter.path("value");
      if (!scan.path("names").path(filter.path("key").asInt()).asText().equals("time")) {
        continue;
      }
      for (JsonNode bound :
          test.path("filter_type").asText().equals("CONJUNCTION_AND")
              ? test.path("child_filters")
              : List.of(test)) {
        JsonNode constant = bound.path("constant");
        long micros = constant.path("value").asLong();
        if (constant.path("type").path("id").asText().equals("TIMESTAMP WITH TIME ZONE")
            && micros < Long.MAX_VALUE) {
          String comparison = bound.path("comparison_type").asText();
          from =
              comparison.matches("COMPARE_(EQUAL|GREATERTHAN(OREQUALTO)?)")
                  ? Math.max(from, micros)
                  : from;
          until = comparison.equals("COMPARE_LESSTHAN") ? Math.min(until, micros) : until;
          until =
              comparison.matches("COMPARE_(EQUAL|LESSTHANOREQUALTO)")
                  ? Math.min(until, micros + 1)
                  : until;
        }
      }
    }
    return new Interval(from, until);
  }

  private static String table(Location file) {
    return Location.of(Location.of(file.parent().path()).parent().path()).name();
  }

  private static LocalDate day(Location file) {
    return Partition.dayOfFile(file).orElseThrow();
  }

  /** Whether any table is needed on a day. */
  boolean has(LocalDate day) {
    return needed == null || needed.values().stream().anyMatch(days -> days.contains(day));
  }

  /** Those of a table's files that are needed, and the columns of the others. */
  List<Location> choose(List<Location> files) {
    Map<String, Set<LocalDate>> days = needed;
    return files.stream()
        .flatMap(
            file ->
                days == null || days.getOrDefault(table(file), Set.of()).contains(day(file))
                    ? Stream.of(file)
                    : outlines.containsKey(file)
                        ? Stream.of(standIn(file, day(file)))
                        : Stream.empty())
        .toList();
  }

  @Override
  public void close() {
    scratch.delete();
  }
}
