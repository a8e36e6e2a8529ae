package pdgs.cli;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.instruments.Picture;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.time.UtcTime;
import pdgs.tools.draw.ImageGrid;
import pdgs.tools.draw.ImageGridReader;
import pdgs.tools.draw.LatitudeMarks;
import pdgs.tools.draw.Raster;
import pdgs.tools.sql.Database;
import pdgs.tools.sql.Interval;
import pdgs.tools.sql.ResultUnits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "image", description = "Draws a table's samples as an image.")
final class ImageCommand implements Runnable {
  private static final int MAX_BARE_WIDTH = 4096;
  private static final int MAX_BARE_HEIGHT = 2048;

  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Option(
      names = "--table",
      required = true,
      paramLabel = "TABLE",
      description = "A table of science packets or frames. 'pdgs query DIR' lists them.")
  String table = "";

  @Option(names = "--output", required = true, paramLabel = "FILE", description = "A .png file.")
  String output = "";

  @Option(
      names = "--column",
      paramLabel = "SQL",
      description =
          "A list of numbers, such as doppler_real or samples[1:260]. Default: the table's main one.")
  @Nullable String column;

  @Option(
      names = "--where",
      paramLabel = "SQL",
      description = "Only these rows, such as 'band = 3'.")
  String where = "true";

  @Mixin TimeRange range = new TimeRange();

  @Option(
      names = "--at",
      paramLabel = "TIME",
      converter = TimeArguments.From.class,
      description = "Only the frame, or the few rows, nearest to this time.")
  @Nullable Long at;

  @Option(
      names = "--width",
      paramLabel = "N",
      description = "Cut each row's samples into lines of N.")
  @Nullable Integer width;

  @Option(
      names = "--line",
      paramLabel = "N",
      description = "Of a row's lines, only this one, from 0, against time.")
  @Nullable Integer line;

  @Option(
      names = "--range",
      split = ",",
      paramLabel = "LOW,HIGH",
      hideParamSyntax = true,
      description =
          "The values of the first and last colour. Default: the 1st and 99th percentiles.")
  List<Double> limits = new ArrayList<>();

  @Option(names = "--bare", description = "A pixel for each sample, with no axes.")
  boolean bare;

  @Option(names = "--latitude", description = "Label the lines with the nadir's latitude.")
  boolean latitude;

  @Override
  public void run() {
    checkUsage();
    Interval interval = range.interval();
    ProductTree products = ProductTree.existing(folder);
    if (!bare) {
      PictureFile.needFont();
    }
    String name = name(products);
    // A day to either side is as far as a row can be from --at.
    Interval near =
        at == null ? Interval.ALL : new Interval(at - UtcTime.DAY_MICROS, at + UtcTime.DAY_MICROS);
    Predicate<LocalDate> days = day -> interval.touches(day) && near.touches(day);
    List<Location> files = products.files(name, days);
    if (files.isEmpty()) {
      throw nothing(name);
    }
    PrintWriter err = command.commandLine().getErr();
    ProductWarnings.print(products, name::equals, days, err);
    try (Database database = new Database(err::println)) {
      database.view(name, files);
      Picture picture = ImageGridReader.pictureOf(database, name, Database.name(name), column);
      ImageGrid grid =
          new ImageGridReader(
                  database,
                  shaped(picture),
                  Database.name(name),
                  "(" + where + "\n) and " + interval.holds("epoch_us(\"time\")"),
                  note -> err.println("note: " + Text.printable(note)))
              .read(
                  at == null ? OptionalLong.empty() : OptionalLong.of(at),
                  bare ? MAX_BARE_WIDTH : ImageGrid.WIDTH,
                  bare ? MAX_BARE_HEIGHT : ImageGrid.HEIGHT)
              .map(
                  found ->
                      limits.isEmpty()
                          ? found
                          : found.stretched(new Raster.ColourRange(limits.get(0), limits.get(1))))
              .orElseThrow(() -> nothing(name));
      String quantity = picture.column().replace("\"", "");
      String unit =
          new ResultUnits(products, database, "from " + name)
              .of(quantity.replaceFirst("\\[[\\d:]+]$", ""));
      PictureFile.write(
          command,
          output,
          bare
              ? grid.bare()
              : grid.framed(quantity, unit, latitude ? marks(products, database, days) : null)
                  .png());
      command.commandLine().getOut().println(Text.printable(grid.title() + ": " + grid.extent()));
    }
  }

  private static LatitudeMarks marks(
      ProductTree products, Database database, Predicate<LocalDate> days) {
    List<Location> orbit = products.files("l1_orbit", days);
    if (orbit.isEmpty()) {
      throw new Failure("--latitude needs l1_orbit, which these days lack");
    }
    database.view("l1_orbit", orbit);
    return new LatitudeMarks(database);
  }

  private void checkUsage() {
    if (bare && latitude) {
      throw new ParameterException(
          command.commandLine(), "--bare has no labels; leave out --latitude");
    }
    PictureFile.format(command, output, ".png");
    if (!limits.isEmpty()
        && !(limits.size() == 2
            && limits.get(0) < limits.get(1)
            && Double.isFinite(limits.get(1) - limits.get(0)))) {
      throw new ParameterException(
          command.commandLine(), "--range takes two numbers, the lower first, as in 0,4095");
    }
    if ((width != null && width < 1) || (line != null && line < 0)) {
      throw new ParameterException(
          command.commandLine(), "--width starts from 1, and --line from 0");
    }
  }

  private String name(ProductTree products) {
    List<String> names = products.tables().stream().map(Location::name).toList();
    return Stream.of("", "tm_", "l1_")
        .map(prefix -> prefix + Text.lower(table))
        .filter(names::contains)
        .findFirst()
        .orElseThrow(() -> new Failure(Text.unknown("table", table, names)));
  }

  private Picture shaped(Picture picture) {
    String samples = width == null ? picture.width() : width.toString();
    if (line == null) {
      return new Picture(
          picture.title(),
          picture.table(),
          picture.column(),
          samples,
          picture.selectors(),
          picture.rows());
    }
    if (samples.isEmpty()) {
      throw new Failure("--line needs --width, as a row of " + picture.table() + " is one line");
    }
    return Picture.strip(
        picture.title() + ", line " + line,
        picture.table(),
        "(%1$s)[%2$s::bigint * %3$s + 1:(%2$s::bigint + 1) * %3$s]"
            .formatted(picture.column(), line, samples),
        picture.selectors().toArray(String[]::new));
  }

  private static Failure nothing(String name) {
    return new Failure(
        "no row of "
            + name
            + " has samples for that time and condition, so there is nothing to draw");
  }
}
