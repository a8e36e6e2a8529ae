package pdgs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.jobs.settings.SettingFiles;
import pdgs.level1.join.Level1Settings;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.time.TimeText;
import pdgs.time.Utc;
import pdgs.time.UtcTime;
import pdgs.tools.locate.Locate;
import pdgs.tools.locate.TimesFile;
import pdgs.tools.locate.UserTimes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "locate", description = "Gives the state and attitude at your own times.")
final class LocateCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Option(
      names = "--at",
      arity = "1..*",
      paramLabel = "TIME",
      description = "UTC times, such as 2025-03-01T00:00:05.")
  List<String> at = new ArrayList<>();

  @Option(
      names = "--times",
      paramLabel = "FILE",
      description =
          "A time a line, or CSV with a column named time, whose other columns are kept. A - reads standard input.")
  @Nullable String file;

  @Mixin RowOptions rows = new RowOptions();
  @Mixin OrbitOptions orbit = new OrbitOptions();
  @Mixin LeapSecondOption leapSeconds = new LeapSecondOption();

  @Override
  public void run() {
    if (at.isEmpty() == (file == null)) {
      throw new ParameterException(command.commandLine(), "give either --at or --times");
    }
    List<UtcTime> typed = at.stream().map(this::time).toList();
    PrintWriter err = command.commandLine().getErr();
    SettingFiles files =
        SettingFiles.of(
            new ProductTree(Location.of(folder)), warning -> err.println("warning: " + warning));
    Level1Settings settings = orbit.settings(files);
    ProductTree products = ProductTree.existing(folder);
    Utc utc = files.utc(leapSeconds.file);
    Locate locate = new Locate(products, utc, settings, err::println);
    UserTimes times = file == null ? UserTimes.of(typed) : read(file, err);
    long[] gpsTimes = locate.gpsTimes(times);
    if (gpsTimes.length == 0) {
      throw new Failure(("-".equals(file) ? StandardInput.NAME : file) + " holds no time");
    }
    Set<Integer> days = Arrays.stream(gpsTimes).mapToObj(utc::day).collect(Collectors.toSet());
    ProductWarnings.print(
        products,
        Set.of("l1_orbit", "l1_orbit_bridge", "l1_attitude")::contains,
        day -> days.contains((int) day.toEpochDay()),
        err);
    locate.print(times, gpsTimes, command.commandLine().getOut(), rows.format());
  }

  /** picocli would take any but the first that it cannot convert for a stray argument. */
  private UtcTime time(String text) {
    try {
      return TimeText.parse(text);
    } catch (Failure failure) {
      throw new ParameterException(
          command.commandLine(),
          "--at: "
              + failure.getMessage()
              + (text.matches("\\d\\d?:.*")
                  ? "; put a date and its time in one pair of quotes"
                  : ""),
          failure);
    }
  }

  private static UserTimes read(String file, PrintWriter err) {
    TimesFile times =
        file.equals("-")
            ? new TimesFile(StandardInput.NAME, StandardInput.read(TimesFile.MAX_BYTES))
            : new TimesFile(file, Location.of(file).readText(TimesFile.MAX_BYTES));
    times.doubt().ifPresent(err::println);
    return times;
  }
}
