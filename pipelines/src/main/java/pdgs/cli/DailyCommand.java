package pdgs.cli;

import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import pdgs.jobs.job.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "daily",
    description = "Builds one UTC day, or every day that new or changed input touches.",
    footer = JobOptions.BEAM_NOTE)
final class DailyCommand implements Callable<Integer> {
  @Mixin JobOptions options = new JobOptions();

  @Option(
      names = "--date",
      paramLabel = "D",
      converter = TimeArguments.Date.class,
      description = "Build this day, whether or not it is up to date.")
  @Nullable LocalDate date;

  @Override
  public Integer call() {
    return options.run(date == null ? Request.DAILY : Request.date(date));
  }
}
