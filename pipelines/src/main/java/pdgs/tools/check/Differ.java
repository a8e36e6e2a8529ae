package pdgs.tools.check;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.products.ProductTree;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.tools.sql.Database;

/** Tells what changed between two product trees, by table, day and column. */
public final class Differ {
  /** Rows are paired by those of these columns that their table has, and then by their order. */
  private static final List<String> KEY =
      List.of(
          "gps_ns",
          "apid",
          "sequence_count",
          "unit",
          "uid",
          "window_counter",
          "sequence_counter",
          "file_id");

  /**
   * One table's day that differs.
   *
   * @param changed for each column, the paired rows in which it differs
   */
  public record Difference(
      String table,
      LocalDate date,
      long rowsBefore,
      long rowsAfter,
      long removed,
      long added,
      SortedMap<String, Long> changed,
      List<String> columnsRemoved,
      List<String> columnsAdded) {
    boolean isEmpty() {
      return removed + added == 0
          && changed.isEmpty()
          && columnsRemoved.isEmpty()
          && columnsAdded.isEmpty();
    }
  }

  /** How many tables' days were compared, and those that differ. */
  public record Result(int compared, List<Difference> differences) {}

  private Differ() {}

  public static Result diff(ProductTree before, ProductTree after, Consumer<String> warnings) {
    List<Difference> differences = new ArrayList<>();
    int compared = 0;
    try (Database database = new Database(warnings)) {
      for (String table :
          Stream.of(before, after)
              .flatMap(tree -> tree.tables().stream())
              .map(Location::name)
              .distinct()
              .sorted()
              .toList()) {
        for (LocalDate day :
            Stream.of(before, after)
                .flatMap(tree -> tree.days(table).stream())
                .distinct()
                .sorted()
                .toList()) {
          List<Location> a = before.files(table, each -> each.equals(day));
          List<Location> b = after.files(table, each -> each.equals(day));
          compared++;
          if (!checksums(a).equals(checksums(b))) {
            differences.add(compare(database, table, day, a, b));
          }
        }
      }
    }
    return new Result(
        compared, differences.stream().filter(difference -> !difference.isEmpty()).toList());
  }

  private static List<String> checksums(List<Location> files) {
    return files.stream()
        .map(file -> new InputFile("", file, requireNonNull(file.status()).size(), 0).sha256())
        .toList();
  }

  private static Difference compare(
      Database database,
      String table,
      LocalDate date,
      List<Location> before,
      List<Location> after) {
    if (before.isEmpty() || after.isEmpty()) {
      long rows =
          database.number(
              "select count(*) from " + database.scan(before.isEmpty() ? after : before));
      long a = before.isEmpty() ? 0 : rows;
      return new Difference(
          table, date, a, rows - a, a, rows - a, new TreeMap<>(), List.of(), List.of());
    }
    String a = database.scan(before);
    String b = database.scan(after);
    List<String> inA = database.columns(a);
    List<String> inB = database.columns(b);
    List<String> common =
        inA.stream().filter(inB::contains).filter(column -> !column.equals("date")).toList();
    List<String> key =
        (table.equals("l0_rejects") ? Stream.of("source_file", "source_offset") : KEY.stream())
            .filter(common::contains)
            .toList();
    String changed =
        IntStream.range(0, common.size())
            .mapToObj(i -> ", count(*) filter (a.c" + i + " <> b.c" + i + ")")
            .collect(Collectors.joining());
    List<Object> counts =
        database
            .rows(
                "select count(a.k), count(b.k), count(a.n + b.n)"
                    + changed
                    + " from "
                    + hashed(a, key, common)
                    + " a full join "
                    + hashed(b, key, common)
                    + " b on a.k = b.k and a.n = b.n")
            .get(0);
    long[] n = counts.stream().mapToLong(count -> ((Number) count).longValue()).toArray();
    SortedMap<String, Long> columns = new TreeMap<>();
    IntStream.range(0, common.size())
        .filter(i -> n[3 + i] > 0)
        .forEach(i -> columns.put(common.get(i), n[3 + i]));
    return new Difference(
        table,
        date,
        n[0],
        n[1],
        n[0] - n[2],
        n[1] - n[2],
        columns,
        inA.stream().filter(c -> !inB.contains(c)).toList(),
        inB.stream().filter(c -> !inA.contains(c)).toList());
  }

  /** Each value as its hash, so that a day of science fits in memory. */
  private static String hashed(String scan, List<String> key, List<String> columns) {
    String hashes =
        IntStream.range(0, columns.size())
            .mapToObj(i -> ", hash(" + Database.name(columns.get(i)) + ") c" + i)
            .collect(Collectors.joining());
    String keyHash =
        "hash("
            + Stream.concat(Stream.of("0"), key.stream().map(Database::name))
                .collect(Collectors.joining(", "))
            + ")";
    return "(select *, row_number() over (partition by k order by r) n from (select row_number() over () r, "
        + keyHash
        + " k"
        + hashes
        + " from "
        + scan
        + "))";
  }
}
