package pdgs.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.settings.SettingFiles;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.GeoJsonFile;
import pdgs.time.Utc;
import pdgs.tools.passes.Area;
import pdgs.tools.passes.Passes;
import pdgs.tools.passes.Region;
import pdgs.tools.passes.Sites;
import pdgs.tools.sql.Interval;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "passes",
    description = "Lists when the nadir, or an instrument's swath, passed a site or a region.")
final class PassesCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Option(
      names = {"--site", "--sites"},
      paramLabel = "LAT,LON|FILE",
      description =
          "A place in degrees, or a CSV file with columns latitude and longitude, whose other columns are kept.")
  @Nullable String site;

  @Option(
      names = "--within",
      paramLabel = "DISTANCE",
      description = "How near to a site, such as 50km. A bare number is metres.")
  @Nullable String within;

  @Option(names = "--region", paramLabel = "FILE", description = "A GeoJSON file of polygons.")
  @Nullable String region;

  @Option(
      names = "--instrument",
      paramLabel = "NAME",
      description = "Take this instrument's footprints in place of the nadir.")
  @Nullable String instrument;

  @Mixin TimeRange range = new TimeRange();
  @Mixin RowOptions rows = new RowOptions();
  @Mixin LeapSecondOption leapSeconds = new LeapSecondOption();

  @Override
  public void run() {
    PrintWriter err = command.commandLine().getErr();
    Passes.Targets targets = targets(err);
    Interval interval = range.interval();
    ProductTree products = ProductTree.existing(folder);
    Utc utc =
        SettingFiles.of(products, warning -> err.println("warning: " + warning))
            .utc(leapSeconds.file);
    String table = instrument == null ? "l1_orbit" : footprints(products, instrument);
    Passes passes = new Passes(products, utc, interval, err::println);
    ProductWarnings.print(
        products, List.of(table, "l1_orbit", "l1_orbit_bridge")::contains, passes::reads, err);
    passes.print(targets, table, command.commandLine().getOut(), rows.format());
  }

  private Passes.Targets targets(PrintWriter err) {
    if (region != null && site == null && within == null) {
      Area area =
          new Region(
              new GeoJsonFile(Location.of(region).readDocument(GeoJsonFile.MAX_BYTES)),
              err::println);
      return new Passes.Targets(List.of(area), List.of(), List.of(List.of()), Double.NaN);
    }
    if (region != null || site == null || within == null) {
      throw new ParameterException(
          command.commandLine(), "give either --site and --within, or --region");
    }
    String given = site;
    String radius = within;
    double metres = usage("--within", () -> Sites.distance(radius));
    if (radius.strip().matches("[\\d.]{1,4}")) {
      err.println(
          "note: --within " + radius + " is in metres; for kilometres, write " + radius + "km");
    }
    boolean isFile =
        !given.contains(",")
            || (!given.contains(":") && Location.of(given).exists())
            || given.contains("/");
    return isFile
        ? Sites.read(Location.of(given).readDocument(Sites.MAX_BYTES), metres)
        : usage("--site", () -> Sites.typed(given, metres));
  }

  private <T> T usage(String option, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (Failure wrong) {
      throw new ParameterException(
          command.commandLine(), option + ": " + wrong.getMessage(), wrong);
    }
  }

  private static String footprints(ProductTree products, String instrument) {
    List<String> known =
        products.tables().stream()
            .map(Location::name)
            .filter(name -> name.matches("l1_.+_footprints"))
            .map(name -> name.replaceAll("^l1_|_footprints$", ""))
            .toList();
    if (!known.contains(Text.lower(instrument))) {
      throw new Failure(
          Text.unknown("instrument with footprints", instrument, known)
              + (known.isEmpty()
                  ? "; the mission file must give it samples, with no 'when' that all its packets fail"
                  : ""));
    }
    return "l1_" + Text.lower(instrument) + "_footprints";
  }
}
