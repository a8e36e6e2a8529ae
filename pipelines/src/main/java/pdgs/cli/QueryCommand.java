package pdgs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.RowWriter;
import pdgs.tools.sql.Query;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "query", description = "Runs SQL with every table as a view.")
final class QueryCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SQL",
      description =
          "DuckDB SQL, in which parameter('NAME') is a table of that field's samples, and resample('10s', 'NAME', ...) one of several on a time grid. With none, the tables are listed; with a table's name alone, its columns and units. A - reads it from standard input.")
  String argument = "";

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "A .parquet, .geojson, .json or .csv file. Parquet is GeoParquet if the result has latitude and longitude.")
  @Nullable String output;

  @Mixin RowOptions rows = new RowOptions();

  @Override
  public void run() {
    ProductTree products = ProductTree.existing(folder);
    String sql = StandardInput.sqlOr(argument);
    Consumer<Predicate<String>> check =
        tables ->
            ProductWarnings.print(products, tables, day -> true, command.commandLine().getErr());
    Query query = new Query(products, command.commandLine().getOut(), rows.format());
    BiConsumer<Set<String>, Predicate<LocalDate>> reading =
        (tables, days) ->
            ProductWarnings.print(products, tables::contains, days, command.commandLine().getErr());
    if (output != null) {
      write(query, sql, output, reading);
    } else if (sql.isBlank()) {
      check.accept(table -> true);
      query.listTables();
      command
          .commandLine()
          .getErr()
          .println("For a table's columns and units, give its name in place of the SQL.");
    } else if (sql.strip().matches("\\w+")) {
      check.accept(sql.strip()::equalsIgnoreCase);
      query.listColumns(sql.strip());
    } else {
      query.run(sql, reading, command.commandLine().getErr()::println);
    }
  }

  private void write(
      Query query, String sql, String name, BiConsumer<Set<String>, Predicate<LocalDate>> reading) {
    String ending = PictureFile.format(command, name, ".parquet", ".geojson", ".json", ".csv");
    if (sql.strip().matches("\\w*")) {
      throw new ParameterException(
          command.commandLine(), "--output needs a query, such as \"from l1_orbit\"");
    }
    Location file = Location.of(name);
    if (query.products().owns(file)) {
      throw new Failure(name + " lies among the products; choose another --output");
    }
    Consumer<String> warnings = command.commandLine().getErr()::println;
    if (ending.equals(".parquet")) {
      query.write(sql, file, reading, warnings);
    } else {
      RowWriter.Format format =
          ending.equals(".json") && rows.format() == RowWriter.Format.GEOJSON
              ? RowWriter.Format.GEOJSON
              : RowWriter.Format.valueOf(ending.substring(1).toUpperCase(Locale.ROOT));
      file.replace(
          bytes -> {
            PrintWriter text = new PrintWriter(bytes, false, UTF_8);
            new Query(query.products(), text, format).run(sql, reading, warnings);
            if (text.checkError()) {
              throw new Failure("cannot write " + name + "; its disk may be full");
            }
          });
    }
    command.commandLine().getOut().println("Wrote " + name);
  }
}
