package pdgs.cli;

import java.util.function.Consumer;
import java.util.function.Predicate;
import pdgs.products.ProductTree;
import pdgs.tools.sql.Query;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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
          "DuckDB SQL, in which parameter('NAME') is a table of that field's samples. With none, the tables are listed; with a table's name alone, its columns and units. A - reads it from standard input.")
  String argument = "";

  @Mixin RowOptions rows = new RowOptions();

  @Override
  public void run() {
    ProductTree products = ProductTree.existing(folder);
    String sql = StandardInput.sqlOr(argument);
    Consumer<Predicate<String>> check =
        tables ->
            ProductWarnings.print(products, tables, day -> true, command.commandLine().getErr());
    Query query = new Query(products, command.commandLine().getOut(), rows.format());
    if (sql.isBlank()) {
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
      query.run(
          sql,
          (tables, days) ->
              ProductWarnings.print(
                  products, tables::contains, days, command.commandLine().getErr()),
          command.commandLine().getErr()::println);
    }
  }
}
