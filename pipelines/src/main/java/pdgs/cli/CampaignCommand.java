package pdgs.cli;

import java.time.LocalDate;
import java.util.concurrent.Callable;
import pdgs.jobs.job.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "campaign",
    description = "Builds a range of days, skipping those that are up to date.",
    footer = JobOptions.BEAM_NOTE)
final class CampaignCommand implements Callable<Integer> {
  @Option(
      names = "--from",
      required = true,
      paramLabel = "D",
      converter = TimeArguments.Date.class,
      description = "The first UTC day.")
  LocalDate from = LocalDate.MIN;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "D",
      converter = TimeArguments.Date.class,
      description = "The last, included.")
  LocalDate to = LocalDate.MAX;

  @Mixin JobOptions options = new JobOptions();

  @Override
  public Integer call() {
    if (from.isAfter(to)) {
      throw options.baseline.usage("--from must not be after --to");
    }
    return options.run(Request.campaign(from, to));
  }
}
