package pdgs.tools.sql;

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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pdgs.base.Failure;
import pdgs.storage.Location;

/**
 * An embedded DuckDB. It sees products through a temporary folder of links, or of copies if they
 * are not local, so no character of a path can be misread.
 */
public final class Database implements AutoCloseable {
  /** Takes a result. */
  public interface ResultHandler {
    void handle(ResultSet result) throws SQLException;
  }

  /**
   * SQL that cannot run inside our transaction, and unions: DuckDB waits for ever on a streamed
   * union whose branches hold joins or windows, once its result outgrows the stream's buffer.
   */
  private static final Pattern NOT_STREAMED =
      Pattern.compile(
          "(?i)\\b(begin|transaction|commit|rollback|abort|attach|checkpoint|union)\\b");

  private final Path folder;
  private final Connection connection;
  private final Consumer<String> warnings;
  private final PageAudit audit;
  private UnaryOperator<List<Location>> standIns = files -> files;
  private final Map<Location, Path> copies = new HashMap<>();
  private int scans;

  public Database(Consumer<String> warnings) {
    this(warnings, PageAudit.Budget.DEFAULT);
  }

  Database(Consumer<String> warnings, PageAudit.Budget budget) {
    this.warnings = warnings;
    audit = new PageAudit(budget);
    try {
      folder = Files.createTempDirectory("pdgs");
      Properties settings = new Properties();
      // Nothing is fetched from the network behind the user's back.
      settings.putAll(
          Map.of(
              "autoinstall_known_extensions",
              "false",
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
    run("set TimeZone = 'UTC'");
  }

  /** A local file that goes when this closes. */
  Location temporary(String name) {
    return Location.of(folder.resolve(name).toString());
  }

  /** A name in SQL. */
  public static String name(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }

  /** Text in SQL. */
  public static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  /** From now on, scans read what this gives in place of a table's files. */
  void replaceFiles(UnaryOperator<List<Location>> with) {
    standIns = with;
  }

  /** SQL for the rows of some files of one table, in their order, with the column {@code date}. */
  public String scan(List<Location> ofTable) {
    List<Location> files = standIns.apply(ofTable);
    Path table = folder.resolve("scan" + scans++);
    // The latest days are the likeliest to be asked for, so they are checked first.
    for (int i = files.size() - 1; i >= 0; i--) {
      Location file = files.get(i);
      Path link = table.resolve(Location.of(file.parent().path()).name()).resolve(file.name());
      try {
        Files.createDirectories(link.getParent());
        Path there = file.isLocal() ? Path.of(file.path()) : copies.putIfAbsent(file, link);
        if (there != null) {
          Files.createSymbolicLink(link, there);
        } else {
          try (InputStream in = file.open(0)) {
            Files.copy(in, link);
          }
        }
      } catch (IOException e) {
        throw new Failure("cannot write " + link + ": " + e.getMessage(), e);
      }
      audit.admit(file, Location.of(link.toString()));
    }
    if (audit.sawFalseNullCounts()) {
      // These answer from a footer's null counts without reading the rows.
      run("set disabled_optimizers = 'statistics_propagation,row_group_pruner'");
    }
    return "read_parquet("
        + literal(table + "/*/*.parquet")
        + ", hive_partitioning = true, union_by_name = true)";
  }

  public void view(String table, List<Location> files) {
    run("create view " + name(table) + " as from " + scan(files));
  }

  public void run(String sql) {
    execute(sql, result -> {});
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
      String brief =
          message
              .lines()
              .filter(line -> !line.isBlank())
              .limit(2)
              .collect(Collectors.joining("\n"));
      throw audit.explain(message).orElseGet(() -> new Failure(audit.withRealPaths(brief), e));
    }
  }

  /**
   * The same, for a result that may not fit in memory. The driver ends a stream that fails as if it
   * were whole, and the only trace is that the transaction around it is aborted.
   */
  void stream(String sql, ResultHandler handler) {
    if (NOT_STREAMED.matcher(sql).find()) {
      execute(sql, handler);
      return;
    }
    run("set jdbc_stream_results = true; begin");
    boolean[] isStreamAtFault = {false};
    try {
      execute(
          sql,
          result -> {
            isStreamAtFault[0] = true;
            try {
              handler.handle(result);
            } catch (Failure own) {
              isStreamAtFault[0] = false;
              throw own;
            }
          });
      rows("select 1");
    } catch (Failure failure) {
      run("rollback; set jdbc_stream_results = false");
      throw isStreamAtFault[0] ? cause(sql) : failure;
    }
    run("commit; set jdbc_stream_results = false");
  }

  /** Why a stream broke off, found by running its query again with nothing to stream. */
  private Failure cause(String sql) {
    String query = sql.strip().replaceFirst(";$", "");
    if (!query.contains(";")) {
      try {
        rows("select max(hash(t)) from (" + query + "\n) t");
      } catch (Failure failure) {
        return failure;
      }
    }
    return new Failure(
        "the query failed before its last row; run it alone to see why, or run 'pdgs verify'");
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

  public List<Object> row(String sql) {
    return rows(sql).get(0);
  }

  public long number(String sql) {
    return ((Number) row(sql).get(0)).longValue();
  }

  public List<String> columns(String scan) {
    return rows("describe from " + scan).stream().map(row -> row.get(0).toString()).toList();
  }

  @Override
  public void close() {
    audit.warning().ifPresent(warnings);
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    } finally {
      Location.of(folder.toString()).delete();
    }
  }
}
