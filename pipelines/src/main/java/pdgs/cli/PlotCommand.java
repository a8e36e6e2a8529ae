package pdgs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import pdgs.base.Failure;
import pdgs.products.ProductTree;
import pdgs.tools.draw.Drawing;
import pdgs.tools.draw.Plot;
import pdgs.tools.sql.Database;
import pdgs.tools.sql.Interval;
import pdgs.tools.sql.ResultUnits;
import pdgs.tools.sql.Views;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "plot",
    description = "Draws a query's other columns against its first, or a parameter against time.")
final class PlotCommand implements Runnable {
  private static final int HEIGHT = 520;

  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Parameters(
      index = "1",
      paramLabel = "SQL|NAME",
      description = "A query, or a parameter's name. A - reads it from standard input.")
  String argument = "";

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "A .png or .svg file.")
  String output = "";

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "COLUMN",
      description = "A curve for each value of this column, as for any column of text.")
  List<String> by = new ArrayList<>();

  @Option(names = "--together", description = "One panel for all columns.")
  boolean together;

  @Option(names = "--title", paramLabel = "TEXT", description = "A heading.")
  String title = "";

  @Mixin TimeRange range = new TimeRange();

  @Override
  public void run() {
    boolean isSvg = PictureFile.format(command, output, ".png", ".svg").equals(".svg");
    Interval interval = range.interval();
    ProductTree products = ProductTree.existing(folder);
    PictureFile.needFont();
    String sql = query(StandardInput.sqlOr(argument).strip(), products);
    PrintWriter err = command.commandLine().getErr();
    try (Database database = new Database(err::println)) {
      new Views(products)
          .define(
              database,
              sql,
              tables -> ProductWarnings.print(products, tables::contains, interval::touches, err),
              err::println);
      noteOutliers(database, products, sql, err);
      Drawing drawing =
          new Plot(database, new ResultUnits(products, database, sql)::of, err::println)
              .draw(sql, new Plot.Choices(title, by, together, interval, HEIGHT));
      PictureFile.write(command, output, isSvg ? drawing.svg().getBytes(UTF_8) : drawing.png());
    }
  }

  /** Outliers keep their rows, and look like any other in a picture. */
  private static void noteOutliers(
      Database database, ProductTree products, String sql, PrintWriter err) {
    Set<String> words = Views.words(sql);
    for (String table : List.of("l1_orbit", "l1_attitude_orbit")) {
      if (words.contains(table)
          && !words.contains("outlier")
          && !products.days(table).isEmpty()
          && database.columns(table).contains("outlier")
          && database.number("select count(*) from (from " + table + " where outlier limit 1)")
              > 0) {
        err.println("note: " + table + " has outliers; 'where not outlier' leaves them out");
      }
    }
  }

  /** A parameter gets a curve for each APID, since redundant units share its name. */
  private static String query(String given, ProductTree products) {
    if (!given.matches("[^\\s'()]+")) {
      return given.replaceFirst("[;\\s]{1,100}$", "");
    }
    if (products.tables().stream().anyMatch(table -> table.name().equalsIgnoreCase(given))) {
      throw new Failure(
          given
              + " is a table; choose its columns, as in \"select time, COLUMN from "
              + given
              + "\"");
    }
    return "select \"time\", 'APID ' || apid, value as "
        + Database.name(given)
        + " from parameter("
        + Database.literal(given)
        + ")";
  }
}
