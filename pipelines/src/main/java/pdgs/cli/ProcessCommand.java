package pdgs.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "process",
    description = "Builds every product for every day in the input.",
    footer = JobOptions.BEAM_NOTE)
final class ProcessCommand implements Runnable {
  @Mixin JobOptions options = new JobOptions();

  @Override
  public void run() {
    options.print(options.job().process());
  }
}
