package pdgs.cli;

import pdgs.tools.sql.Interval;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that choose a span of UTC. */
final class TimeRange {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      converter = TimeArguments.From.class,
      description = "The first UTC time or date.")
  long from = Long.MIN_VALUE;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      converter = TimeArguments.Until.class,
      description = "The last UTC time or date, included.")
  long until = Long.MAX_VALUE;

  Interval interval() {
    if (from >= until) {
      throw new ParameterException(command.commandLine(), "--from must not be after --to");
    }
    return new Interval(from, until);
  }
}
