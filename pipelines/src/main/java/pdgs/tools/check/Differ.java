package pdgs.tools.check;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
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
   * @param changed for each column, the paired rows in which it differs by more than its tolerance
   * @param sizes for each numeric column that differs at all
   */
  public record Difference(
      String table,
      LocalDate date,
      long rowsBefore,
      long rowsAfter,
      long removed,
      long added,
      SortedMap<String, Long> changed,
      SortedMap<String, Size> sizes,
      List<String> columnsRemoved,
      List<String> columnsAdded) {
    /** Whether it is all within the tolerance. */
    public boolean isTolerated() {
      return removed + added == 0
          && changed.isEmpty()
          && columnsRemoved.isEmpty()
          && columnsAdded.isEmpty();
    }
  }

  /**
   * The largest and the root mean square of a column's differences, over the pairs that are both
   * finite.
   */
  public record Size(double largest, double rms) {}

  private static final Pattern NUMERIC =
      Pattern.compile("(TINYINT|SMALLINT|INTEGER|BIGINT|FLOAT|DOUBLE|DECIMAL\\(.*\\))(\\[])?");

  /** How many tables' days were compared, and those that differ. */
  public record Result(int compared, List<Difference> differences) {}

  private Differ() {}

  public static Result diff(
      ProductTree before,
      ProductTree after,
      Predicate<LocalDate> days,
      Tolerance tolerance,
      Consumer<String> warnings) {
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
                .filter(days)
                .distinct()
                .sorted()
                .toList()) {
          List<Location> a = before.files(table, day);
          List<Location> b = after.files(table, day);
          compared++;
          if (!checksums(a).equals(checksums(b))) {
            differences.add(compare(database, table, day, a, b, tolerance));
          }
        }
      }
    }
    tolerance
        .unused(
            differences.stream()
                .flatMap(
                    each -> each.sizes.keySet().stream().map(column -> each.table + "." + column))
                .toList())
        .forEach(
            name ->
                warnings.accept(
                    "warning: --tolerance names "
                        + name
                        + ", but no such column of numbers differs"));
    return new Result(
        compared,
        differences.stream()
            .filter(difference -> !difference.isTolerated() || !difference.sizes.isEmpty())
            .toList());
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
      List<Location> after,
      Tolerance tolerance) {
    if (before.isEmpty() || after.isEmpty()) {
      long rows =
          database.number(
              "select count(*) from " + database.scan(before.isEmpty() ? after : before));
      long a = before.isEmpty() ? 0 : rows;
      return new Difference(
          table,
          date,
          a,
          rows - a,
          a,
          rows - a,
          new TreeMap<>(),
          new TreeMap<>(),
          List.of(),
          List.of());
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
    SortedMap<String, Size> sizes = new TreeMap<>();
    Map<String, String> typesA = types(database, a);
    Map<String, String> typesB = types(database, b);
    for (String column : List.copyOf(columns.keySet())) {
      String typeA = typesA.getOrDefault(column, "");
      String typeB = typesB.getOrDefault(column, "");
      if (NUMERIC.matcher(typeA).matches()
          && NUMERIC.matcher(typeB).matches()
          && typeA.endsWith("]") == typeB.endsWith("]")) {
        List<Object> measured =
            database.row(
                measure(
                    keyed(a, key, ", " + Database.name(column) + " v"),
                    keyed(b, key, ", " + Database.name(column) + " v"),
                    typeA,
                    typeB,
                    tolerance.of(table, column)));
        columns.put(column, ((Number) measured.get(0)).longValue());
        if (measured.get(1) instanceof Number largest && measured.get(2) instanceof Number rms) {
          sizes.put(column, new Size(largest.doubleValue(), rms.doubleValue()));
        }
      }
    }
    columns.values().removeIf(rows -> rows == 0);
    return new Difference(
        table,
        date,
        n[0],
        n[1],
        n[0] - n[2],
        n[1] - n[2],
        columns,
        sizes,
        inA.stream().filter(c -> !inB.contains(c)).toList(),
        inB.stream().filter(c -> !inA.contains(c)).toList());
  }

  private static Map<String, String> types(Database database, String scan) {
    return database.rows("describe from " + scan).stream()
        .collect(Collectors.toMap(row -> row.get(0).toString(), row -> row.get(1).toString()));
  }

  /**
   * SQL for the rows beyond a tolerance, the largest difference and the RMS. A number beside a null
   * or a NaN is beyond any, and so is a list of another length. Integers are subtracted exactly.
   */
  private static String measure(String a, String b, String typeA, String typeB, double tolerance) {
    String exact = (typeA + typeB).matches(".*(FLOAT|DOUBLE).*") ? "double" : "hugeint";
    boolean lists = typeA.endsWith("]");
    return """
        select count(*) filter (other_length or list_bool_or(beyond)), max(list_max(d)),
               sqrt(sum(list_sum(list_transform(d, lambda x: x * x))) / sum(len(d)))
        from (select other_length, list_filter(list_transform(pairs, lambda p: %1$s), lambda x: isfinite(x)) d,
                     list_transform(pairs, lambda p: p[1] is distinct from p[2] and not coalesce(%1$s <= %2$s::double, false)) beyond
              from (select %3$s pairs, %4$s other_length from %5$s a join %6$s b using (k, n)))
        """
        .formatted(
            "abs(p[1]::%1$s - p[2]::%1$s)::double".formatted(exact),
            tolerance,
            lists ? "list_zip(a.v, b.v)" : "list_zip([a.v], [b.v])",
            lists ? "len(a.v) is distinct from len(b.v)" : "false",
            a,
            b);
  }

  /** Each value as its hash, so that a day of science fits in memory. */
  private static String hashed(String scan, List<String> key, List<String> columns) {
    String hashes =
        IntStream.range(0, columns.size())
            .mapToObj(i -> ", hash(" + Database.name(columns.get(i)) + ") c" + i)
            .collect(Collectors.joining());
    return keyed(scan, key, hashes);
  }

  /** Some values of each row, with the hash of its key and its place among the rows of that key. */
  private static String keyed(String scan, List<String> key, String values) {
    String keyHash =
        "hash("
            + Stream.concat(Stream.of("0"), key.stream().map(Database::name))
                .collect(Collectors.joining(", "))
            + ")";
    return "(select *, row_number() over (partition by k order by r) n from (select row_number() over () r, "
        + keyHash
        + " k"
        + values
        + " from "
        + scan
        + "))";
  }
}
