package pdgs.cli;

import java.util.concurrent.Callable;
import pdgs.jobs.job.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "process",
    description = "Builds every product for every day in the input.",
    footer = JobOptions.BEAM_NOTE)
final class ProcessCommand implements Callable<Integer> {
  @Mixin JobOptions options = new JobOptions();

  @Override
  public Integer call() {
    return options.run(Request.PROCESS);
  }
}
