package pdgs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.GeoJsonFile;
import pdgs.tools.draw.Drawing;
import pdgs.tools.draw.MapPlot;
import pdgs.tools.draw.Plot;
import pdgs.tools.sql.Database;
import pdgs.tools.sql.Interval;
import pdgs.tools.sql.ResultUnits;
import pdgs.tools.sql.Views;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "plot",
    description =
        "Draws a query's other columns against its first, parameters against time, or a map.")
final class PlotCommand implements Runnable {
  private static final int HEIGHT = 520;

  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "SQL|NAME",
      description = "A query, or the names of parameters. A - reads it from standard input.")
  List<String> arguments = new ArrayList<>();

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

  @Option(
      names = "--map",
      description =
          "Draw the rows at their latitude and longitude, coloured by the one other column.")
  boolean map;

  @Option(
      names = "--coastlines",
      paramLabel = "FILE",
      description = "A GeoJSON file whose lines and outlines go on the map.")
  @Nullable String coastlines;

  @Mixin TimeRange range = new TimeRange();

  @Override
  public void run() {
    boolean isSvg = PictureFile.format(command, output, ".png", ".svg").equals(".svg");
    Interval interval = range.interval();
    ProductTree products = ProductTree.existing(folder);
    PictureFile.needFont();
    boolean isMap = map || coastlines != null;
    if (isMap && (together || !by.isEmpty() || !interval.equals(Interval.ALL))) {
      throw new ParameterException(
          command.commandLine(),
          "a map takes no --by, --together, --from or --to; use 'where' in the query");
    }
    List<List<Coordinate>> coasts = coastlines == null ? List.of() : coasts(coastlines);
    List<String> given = arguments.stream().map(each -> StandardInput.sqlOr(each).strip()).toList();
    List<String> names = names(given, products);
    String sql = names.isEmpty() ? given.get(0).replaceFirst("[;\\s]{1,100}$", "") : query(names);
    PrintWriter err = command.commandLine().getErr();
    try (Database database = new Database(err::println)) {
      new Views(products)
          .define(
              database,
              sql,
              tables -> ProductWarnings.print(products, tables::contains, interval::touches, err),
              err::println);
      noteOutliers(database, products, sql, err);
      for (String name : names.size() > 1 ? names : List.<String>of()) {
        if (database
            .row("describe select value from parameter(" + Database.literal(name) + ")")
            .get(1)
            .equals("VARCHAR")) {
          throw new Failure(Text.printable(name + " is text; plot it alone"));
        }
      }
      UnaryOperator<String> units =
          names.isEmpty()
              ? new ResultUnits(products, database, sql)::of
              : name -> ResultUnits.ofParameter(products, name);
      Drawing drawing =
          isMap
              ? new MapPlot(database, units, err::println).draw(sql, title, coasts)
              : new Plot(
                      database,
                      units,
                      name ->
                          names.isEmpty()
                              ? Set.of()
                              : ResultUnits.limitsOf(products, name, interval),
                      err::println)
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

  private static List<List<Coordinate>> coasts(String file) {
    GeoJsonFile shapes = new GeoJsonFile(Location.of(file).readDocument(GeoJsonFile.MAX_BYTES));
    if (shapes.lines.isEmpty() && shapes.polygons.isEmpty()) {
      throw shapes.refusal("it has no line or polygon");
    }
    return Stream.concat(shapes.lines.stream(), shapes.polygons.stream().flatMap(List::stream))
        .toList();
  }

  /** The parameters that are named; none if a query is given. */
  private List<String> names(List<String> given, ProductTree products) {
    if (!given.stream().allMatch(each -> each.matches("[^\\s'()]+"))) {
      if (given.size() > 1) {
        throw new ParameterException(
            command.commandLine(), "give one query in quotes, or the names of parameters");
      }
      return List.of();
    }
    List<String> names =
        given.stream()
            .flatMap(each -> Stream.of(each.split(",", -1)))
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    for (String name : names) {
      if (products.tables().stream().anyMatch(table -> table.name().equalsIgnoreCase(name))) {
        throw new Failure(
            name
                + " is a table; choose its columns, as in \"select time, COLUMN from "
                + name
                + "\"");
      }
    }
    return names;
  }

  /**
   * A parameter gets a curve for each APID, since redundant units share its name. Several have
   * curves of their own, so that one's times are no gaps of another's.
   */
  private static String query(List<String> names) {
    return names.stream()
        .map(
            name ->
                names.size() == 1
                    ? "select \"time\", 'APID ' || apid, value as %s from parameter(%s)"
                        .formatted(Database.name(name), Database.literal(name))
                    : "select \"time\", %2$s || ', APID ' || apid as \" curve\", value as %1$s from parameter(%2$s)"
                        .formatted(Database.name(name), Database.literal(name)))
        .collect(Collectors.joining(" union all by name "));
  }
}
