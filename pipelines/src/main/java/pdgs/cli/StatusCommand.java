package pdgs.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.MixedBaselines;
import pdgs.jobs.settings.Configuration;
import pdgs.jobs.summary.Threshold;
import pdgs.products.ProductTree;
import pdgs.text.RowWriter;
import pdgs.tools.check.FolderStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "status",
    description =
        "Gives a row for each day. Exits with 3 for a missing, short, stale or damaged day, or mixed baselines.")
final class StatusCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Mixin DateRange range = new DateRange();

  @Option(
      names = "--max-age",
      paramLabel = "SPAN",
      converter = TimeArguments.Span.class,
      description = "The last day is stale if its last packet is older than this, such as 36h.")
  @Nullable Duration maxAge;

  @Option(
      names = "--min-completeness",
      paramLabel = "SHARE",
      converter = BaselineOptions.Share.class,
      description = "A day is short under this share, such as 99%%. Default: the configured one.")
  @Nullable Double minCompleteness;

  @Mixin RowOptions rows = new RowOptions();

  @Override
  public Integer call() {
    Predicate<LocalDate> chosen = range.days();
    ProductTree products = ProductTree.existing(folder);
    PrintWriter err = command.commandLine().getErr();
    Configuration recorded = Configuration.read(products);
    double share =
        minCompleteness != null
            ? minCompleteness
            : recorded.option("--min-completeness").stream()
                .map(new BaselineOptions.Share()::convert)
                .findFirst()
                .orElse(0.0);
    FolderStatus status =
        new FolderStatus(
            products, recorded.exists() ? BaselineOptions.recorded(products, recorded, err) : null);
    Instant oldest = maxAge == null ? Instant.MIN : Instant.now().minus(maxAge);
    List<FolderStatus.Day> days = status.days(range.from, range.to, share, oldest);
    RowWriter out =
        new RowWriter(command.commandLine().getOut(), rows.format(), FolderStatus.COLUMNS);
    days.forEach(day -> out.add(day.cells()));
    out.finish();
    command.commandLine().getOut().flush();

    SortedMap<LocalDate, Manifest> manifests = new TreeMap<>();
    SortedMap<FolderStatus.State, List<LocalDate>> alarms = new TreeMap<>();
    for (FolderStatus.Day day : days) {
      Optional.ofNullable(day.manifest())
          .ifPresent(manifest -> manifests.put(day.date(), manifest));
      if (day.state().isAlarm()) {
        alarms.computeIfAbsent(day.state(), key -> new ArrayList<>()).add(day.date());
      }
    }
    new Threshold(manifests, List.of(), new TreeMap<>())
        .warnings(0)
        .forEach(warning -> err.println("warning: " + warning));
    List<LocalDate> outdated =
        manifests.entrySet().stream()
            .filter(day -> day.getValue().hasOtherLevel1())
            .map(Map.Entry::getKey)
            .toList();
    if (!outdated.isEmpty()) {
      err.println(
          "warning: another release made the level 1 of "
              + Text.firstOf(outdated)
              + "; 'campaign', given the same settings, builds it again");
    }
    List<String> problems = new ArrayList<>();
    alarms.forEach(
        (state, dates) -> problems.add(Text.lower(state.name()) + ": " + Text.firstOf(dates)));
    status.age(oldest).ifPresent(problems::add);
    MixedBaselines.find(products, chosen).ifPresent(problems::add);
    problems.forEach(problem -> err.println("pdgs: " + problem));
    return problems.isEmpty() ? 0 : ExitStatus.UNDER_THRESHOLD;
  }
}
