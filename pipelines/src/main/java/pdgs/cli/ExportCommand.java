package pdgs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.jobs.manifest.Revision;
import pdgs.jobs.settings.SettingFiles;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.tools.export.ChosenPackets;
import pdgs.tools.export.EphemerisMessage;
import pdgs.tools.export.ExplorerFile;
import pdgs.tools.export.Level0Export;
import pdgs.tools.export.Level1Series;
import pdgs.tools.export.Selection;
import pdgs.tools.export.StacCollection;
import pdgs.tools.sql.Interval;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = "Writes packets, the orbit, the attitude or a catalogue in a standard form.")
final class ExportCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Option(
      names = "--format",
      required = true,
      paramLabel = "FORMAT",
      converter = ExportFormat.Converter.class,
      description =
          "oem or aem: a CCSDS orbit or attitude message. ee-orbit or ee-attitude: an Earth Explorer file. packets: one bare store. ee-level0: a folder of zipped Earth Explorer products. stac: a catalogue of the days.")
  ExportFormat format = ExportFormat.OEM;

  @Mixin TimeRange range = new TimeRange();
  @Mixin SinceOption since = new SinceOption();

  @Option(
      names = "--max-gap",
      paramLabel = "SPAN",
      converter = TimeArguments.Span.class,
      description = "The longest step that is no break. Default: 1.5 usual steps.")
  @Nullable Duration maxGap;

  @Option(
      names = "--object-name",
      paramLabel = "NAME",
      description = "Default: UNKNOWN, or an Earth Explorer file's mission.")
  @Nullable String objectName;

  @Option(
      names = "--object-id",
      paramLabel = "ID",
      description = "The international designator. Default: UNKNOWN.")
  String objectId = "UNKNOWN";

  @Option(
      names = "--apid",
      split = ",",
      paramLabel = "N",
      converter = InspectCommand.Decoded.class,
      description = "Only packets of these APIDs.")
  List<Integer> apids = new ArrayList<>();

  @Option(
      names = "--rest",
      paramLabel = "FILE",
      description = "A bare store for the packets that no level-0 product takes.")
  @Nullable String rest;

  @Option(
      names = "--file-class",
      paramLabel = "CLASS",
      description = "Default: the mission's for ee-level0, else OPER.")
  @Nullable String fileClass;

  @Option(
      names = "--file-version",
      paramLabel = "N",
      description = "Of Earth Explorer files, from 1 to 9999. Default: 1.")
  int fileVersion = 1;

  @Option(
      names = "--eop",
      paramLabel = "FILE",
      description =
          "An IERS finals file, for oem's frame and ee-orbit's UT1. Default: the folder's own.")
  @Nullable String eop;

  @Option(
      names = "--output",
      paramLabel = "PATH",
      description =
          "Needed for packets, ee-level0 and stac. Default: standard output. In a folder, an Earth Explorer file takes its standard name.")
  @Nullable String output;

  @Override
  public void run() {
    checkUsage();
    Interval interval = range.interval();
    ProductTree products = ProductTree.existing(folder);
    Selection selection = new Selection(products, interval);
    if (since.revision != null) {
      Set<LocalDate> changed = changedDays(selection);
      selection = new Selection(products, interval, changed::contains);
      if (changed.isEmpty()) {
        command
            .commandLine()
            .getErr()
            .println("Nothing to export has changed since revision " + since.revision + ".");
        return;
      }
    }
    Stream.of(output, rest)
        .filter(Objects::nonNull)
        .forEach(path -> refuseAmongProducts(products, Location.of(path)));
    switch (format) {
      case OEM -> writeMessage(series(Level1Series.Kind.ORBIT, selection));
      case AEM -> writeMessage(series(Level1Series.Kind.ATTITUDE, selection));
      case EE_ORBIT -> writeExplorerFile(series(Level1Series.Kind.ORBIT, selection));
      case EE_ATTITUDE -> writeExplorerFile(series(Level1Series.Kind.ATTITUDE, selection));
      case PACKETS ->
          print(
              packets(selection, Set.of(ChosenPackets.TABLE))
                  .writeTo(file(requireNonNull(output))));
      case EE_LEVEL0 ->
          new Level0Export(
                  packets(selection, Set.of(ChosenPackets.TABLE, Level1Series.Kind.ORBIT.table())))
              .writeTo(
                  Location.of(requireNonNull(output)),
                  rest == null ? null : file(rest),
                  fileClass,
                  fileVersion)
              .forEach(product -> print(product.name()));
      case STAC -> {
        ProductWarnings.print(
            products, table -> true, selection::covers, command.commandLine().getErr());
        print(
            StacCollection.in(Location.of(requireNonNull(output)), selection, this::warn).write());
      }
    }
  }

  /** A day whose table has since been removed has nothing to export, so it is named instead. */
  private Set<LocalDate> changedDays(Selection selection) {
    ProductTree products = selection.products();
    Map<Boolean, List<LocalDate>> days =
        since.revisions(products).stream()
            .filter(
                revision ->
                    selection.covers(revision.date())
                        && revision.tables().stream().anyMatch(format::reads))
            .map(Revision::date)
            .distinct()
            .collect(
                Collectors.partitioningBy(
                    day ->
                        format == ExportFormat.STAC
                            || products.tablesOf(day).stream().anyMatch(format::reads)));
    List<LocalDate> removed = requireNonNull(days.get(false));
    if (!removed.isEmpty()) {
      warn("what was exported of " + Text.firstOf(removed) + " has since been removed");
    }
    return Set.copyOf(days.get(true));
  }

  private void checkUsage() {

    require(
        Stream.of(objectName, objectId)
            .allMatch(text -> text == null || text.matches("[!-~][ -~]{0,199}")),
        "--object-name and --object-id take one line of up to 200 ASCII characters");
    require(
        fileClass == null || fileClass.matches("[A-Z0-9_]{4}"),
        "--file-class takes four capital letters, digits or underscores");
    require(output != null || !format.needsOutput(), "--format " + format + " needs --output");
    require(fileVersion >= 1 && fileVersion <= 9999, "--file-version must lie from 1 to 9999");
    Stream.of(ExportFormat.values())
        .flatMap(any -> any.options().stream())
        .filter(command.commandLine().getParseResult()::hasMatchedOption)
        .forEach(
            option ->
                require(
                    format.options().contains(option),
                    option + " does not apply to --format " + format));
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(command.commandLine(), message);
    }
  }

  private static void refuseAmongProducts(ProductTree products, Location path) {
    if (products.owns(path)) {
      throw new Failure(path + " is among the products' own files; write somewhere else");
    }
  }

  private static Location file(String path) {
    if (isFolder(path)) {
      throw new Failure(path + " is a folder; give a file's name");
    }
    return Location.of(path);
  }

  private static boolean isFolder(String path) {
    Location.Status status = Location.of(path).status();
    return path.endsWith("/") || (status != null && status.isFolder());
  }

  private Level1Series series(Level1Series.Kind kind, Selection selection) {
    warnOfProducts(selection, Set.of(kind.table()));
    return new Level1Series(
        kind,
        selection,
        maxGap == null
            ? OptionalLong.empty()
            : OptionalLong.of(TimeUnit.NANOSECONDS.convert(maxGap)));
  }

  private ChosenPackets packets(Selection selection, Set<String> tables) {
    warnOfProducts(selection, tables);
    return new ChosenPackets(selection, Set.copyOf(apids), this::warn);
  }

  private void writeMessage(Level1Series series) {
    SettingFiles files =
        eop == null
            ? SettingFiles.none()
            : SettingFiles.of(series.selection().products(), this::warn);
    EphemerisMessage message =
        new EphemerisMessage(
            series,
            objectName == null ? "UNKNOWN" : objectName,
            objectId,
            eop == null ? null : files.earthOrientation(eop),
            files.utc(null));
    write(output == null ? null : file(output), message::write);
    message.warnings().forEach(this::warn);
  }

  private void writeExplorerFile(Level1Series series) {
    EarthOrientation earth =
        SettingFiles.of(series.selection().products(), this::warn).earthOrientation(eop);
    ExplorerFile file = new ExplorerFile(series, earth, objectName, fileClass, fileVersion);
    if (output != null && isFolder(output)) {
      Location named = Location.of(output).child(file.fileName());
      if (named.exists()) {
        throw new Failure(named + " exists; remove it, or give it as --output to replace it");
      }
      write(named, file::write);
      print(named.name());
    } else {
      write(output == null ? null : Location.of(output), file::write);
    }
    file.warnings().forEach(this::warn);
  }

  /** To standard output, with no file. */
  private void write(@Nullable Location file, Consumer<PrintWriter> text) {
    if (file == null) {
      text.accept(command.commandLine().getOut());
    } else {
      file.replace(out -> text.accept(new PrintWriter(out, false, UTF_8)));
    }
  }

  private void warnOfProducts(Selection selection, Set<String> tables) {
    ProductWarnings.print(
        selection.products(), tables::contains, selection::covers, command.commandLine().getErr());
  }

  private void print(String line) {
    command.commandLine().getOut().println(line);
  }

  private void warn(String warning) {
    command.commandLine().getErr().println("warning: " + warning);
  }
}
