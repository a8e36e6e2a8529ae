package pdgs.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A reference archive, and the comparison of products with its true tables, cell by cell. */
public record Reference(String name) {
  private static final Set<String> POSITIONS = Set.of("x", "y", "z", "height");
  private static final Set<String> VELOCITIES = Set.of("vx", "vy", "vz");

  public Path folder() {
    return Path.of("testdata/reference", name);
  }

  public Path archive() {
    return folder().resolve("archive");
  }

  /** The expected table, with every cell as text. */
  public String expected(String table) {
    return "read_csv('"
        + folder().resolve("expected/" + table + ".csv.gz")
        + "', all_varchar = true, header = true)";
  }

  /** Compares the columns that the expected table has. A table that is absent has no rows. */
  public void assertMatches(Products products, String expectedTable, String... keys) {
    String table = expectedTable.replaceFirst("\\..*", "");
    String count = products.row("select count(*) from " + expected(expectedTable));
    if (!products.tables().contains(table)) {
      assertThat(count).as(table).isEqualTo("0");
      return;
    }
    String actual =
        table.equals("l0_packets")
            ? "(select *, md5(packet) packet_md5 from $l0_packets)"
            : "$" + table;
    Map<String, String> types = new HashMap<>();
    products
        .rows("select column_name, column_type from (describe from " + actual + ")")
        .forEach(row -> types.put(row.split(" ", 2)[0], row.split(" ", 2)[1]));
    String join =
        " from "
            + actual
            + " a join "
            + expected(expectedTable)
            + " e on "
            + Arrays.stream(keys)
                .map(key -> "a." + key + "::varchar is not distinct from e." + key)
                .collect(Collectors.joining(" and "));
    assertThat(products.row("select (select count(*) from " + actual + "), count(*)" + join))
        .as(table)
        .isEqualTo(count + " " + count);
    List<String> columns =
        products.rows("select column_name from (describe from " + expected(expectedTable) + ")");
    assertThat(types.keySet()).containsAll(columns);
    String wrong =
        columns.stream()
            .map(
                column ->
                    "case when not coalesce("
                        + agrees(table, column, types.get(column))
                        + ", a."
                        + column
                        + " is null and e."
                        + column
                        + " is null) then concat('"
                        + column
                        + " ', a."
                        + column
                        + ", ' is not ', e."
                        + column
                        + ") end")
            .collect(Collectors.joining(", "));
    assertThat(
            products.rows(
                "select * from (select concat_ws('; ', "
                    + wrong
                    + ") w"
                    + join
                    + ") where w <> '' limit 3"))
        .as(table)
        .isEmpty();
  }

  private static String agrees(String table, String column, String type) {
    if (!type.equals("DOUBLE")) {
      return "a." + column + " = e." + column + "::" + type;
    }
    String bridged = table.equals("l1_attitude_orbit") ? "e.position_status = 'bridged'" : "false";
    String metres = "if(" + bridged + ", 0.5, 0.005)";
    String tolerance =
        !table.startsWith("l1_")
            ? "1e-12 * abs(a." + column + ")"
            : POSITIONS.contains(column)
                ? metres
                : VELOCITIES.contains(column)
                    ? "if(" + bridged + ", 0.05, 0.005)"
                    : column.equals("latitude")
                        ? metres + " / 118000"
                        : column.equals("longitude")
                            ? metres + " / 118000 / cos(radians(a.latitude))"
                            : column.endsWith("_gcrf") ? "20" : "1e-11";
    return "abs(a." + column + " - e." + column + "::double) <= " + tolerance;
  }
}
