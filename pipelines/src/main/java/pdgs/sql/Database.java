package pdgs.sql;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import pdgs.base.Failure;
import pdgs.storage.Location;

/**
 * An embedded DuckDB. It sees products through a temporary folder of links, or of copies if they
 * are not local, so no character of a path can be misread.
 */
public final class Database implements AutoCloseable {
  /** Takes a result as it streams. */
  public interface ResultHandler {
    void handle(ResultSet result) throws SQLException;
  }

  private final Path folder;
  private final Connection connection;
  private int scans;

  public Database() {
    try {
      folder = Files.createTempDirectory("pdgs");
      Properties settings = new Properties();
      // Nothing is fetched from the network behind the user's back.
      settings.putAll(
          Map.of(
              "autoinstall_known_extensions",
              "false",
              "jdbc_stream_results",
              "true",
              "temp_directory",
              folder.resolve("spill").toString()));
      connection = DriverManager.getConnection("jdbc:duckdb:", settings);
    } catch (IOException | SQLException e) {
      throw new Failure(
          "cannot start DuckDB, which needs a writable "
              + System.getProperty("java.io.tmpdir")
              + ": "
              + e.getMessage(),
          e);
    }
    execute("set TimeZone = 'UTC'", result -> {});
  }

  /** A name in SQL. */
  public static String name(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }

  /** SQL for the rows of some files of one table, in their order, with the column {@code date}. */
  public String scan(List<Location> files) {
    Path table = folder.resolve("scan" + scans++);
    for (Location file : files) {
      Path link = table.resolve(Location.of(file.parent().path()).name()).resolve(file.name());
      try {
        Files.createDirectories(link.getParent());
        if (file.isLocal()) {
          Files.createSymbolicLink(link, Path.of(file.path()));
        } else {
          try (InputStream in = file.open(0)) {
            Files.copy(in, link);
          }
        }
      } catch (IOException e) {
        throw new Failure("cannot write " + link + ": " + e.getMessage(), e);
      }
    }
    return "read_parquet('"
        + table.toString().replace("'", "''")
        + "/*/*.parquet', hive_partitioning = true, union_by_name = true)";
  }

  /** Runs a statement, and hands over its result if it has one. */
  public void execute(String sql, ResultHandler handler) {
    try (Statement statement = connection.createStatement()) {
      if (statement.execute(sql)) {
        try (ResultSet result = statement.getResultSet()) {
          handler.handle(result);
        }
      }
    } catch (SQLException e) {
      String message =
          String.valueOf(e.getMessage())
              .replaceFirst("(?s)^.*?pending query result\\s*Error: ", "");
      throw new Failure(
          message
              .lines()
              .filter(line -> !line.isBlank())
              .limit(2)
              .collect(Collectors.joining("\n")),
          e);
    }
  }

  public List<List<Object>> rows(String sql) {
    List<List<Object>> rows = new ArrayList<>();
    execute(
        sql,
        result -> {
          while (result.next()) {
            List<Object> row = new ArrayList<>();
            for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
              row.add(result.getObject(column));
            }
            rows.add(row);
          }
        });
    return rows;
  }

  public long number(String sql) {
    return ((Number) rows(sql).get(0).get(0)).longValue();
  }

  public List<String> columns(String scan) {
    return rows("describe from " + scan).stream().map(row -> row.get(0).toString()).toList();
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    } finally {
      Location.of(folder.toString()).delete();
    }
  }
}
