package pdgs.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A product tree, read by DuckDB, which shares no code with the writer. In SQL, {@code $table}
 * stands for a table's files.
 */
public record Products(Path root, Cli run) {
  private static final Connection DUCKDB = connect();

  private static Connection connect() {
    try {
      return DriverManager.getConnection("jdbc:duckdb:");
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public String table(String name) {
    return "read_parquet('"
        + root.resolve(name).toString().replace("'", "''")
        + "/*/*.parquet', hive_partitioning = true)";
  }

  public List<String> tables() {
    try (Stream<Path> entries = Files.list(root)) {
      return entries
          .map(entry -> entry.getFileName().toString())
          .filter(name -> !name.startsWith("_"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each row as its values joined by spaces. */
  public List<String> rows(String sql) {
    String expanded =
        Pattern.compile("\\$((?:l0|l1|tm)_\\w+)")
            .matcher(sql)
            .replaceAll(match -> Matcher.quoteReplacement(table(match.group(1))));
    try (Statement statement = DUCKDB.createStatement();
        ResultSet result = statement.executeQuery(expanded)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner(" ");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
      return rows;
    } catch (SQLException e) {
      throw new AssertionError(expanded, e);
    }
  }

  public String row(String sql) {
    List<String> rows = rows(sql);
    assertThat(rows).hasSize(1);
    return rows.get(0);
  }

  public double number(String sql) {
    return Double.parseDouble(row(sql));
  }

  /**
   * A decoded table's rows as DuckDB prints structs, without the columns that every table has, by
   * sequence count.
   */
  public List<String> decoded(String table) {
    return rows(
        "select t::varchar from (select * exclude (time, gps_ns, apid, sequence_count, date) from $"
            + table
            + " order by sequence_count) t");
  }

  /** Asserts the same tables with the same rows in the same days, the source columns aside. */
  public void assertSameRowsAs(Products other) {
    List<String> tables = tables().stream().filter(name -> !name.equals("l0_rejects")).toList();
    assertThat(other.tables().stream().filter(name -> !name.equals("l0_rejects")))
        .isNotEmpty()
        .isEqualTo(tables);
    for (String name : tables) {
      String select =
          "select columns(c -> c not similar to '(source|downlink|frames|symbols)_.*') from ";
      String here = select + table(name);
      String there = select + other.table(name);
      assertThat(
              rows(
                  "("
                      + here
                      + " except all "
                      + there
                      + ") union all ("
                      + there
                      + " except all "
                      + here
                      + ") limit 3"))
          .as(name)
          .isEmpty();
    }
  }
}
