package pdgs.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description =
        "Prints the script that completes commands and options in bash and zsh: source <(pdgs completion)")
final class CompletionCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(arity = "0..1", paramLabel = "bash|zsh", description = "One script serves both.")
  Shell shell = Shell.BASH;

  enum Shell {
    BASH,
    ZSH
  }

  @Override
  public void run() {
    command.commandLine().getOut().print(AutoComplete.bash("pdgs", command.root().commandLine()));
  }
}
