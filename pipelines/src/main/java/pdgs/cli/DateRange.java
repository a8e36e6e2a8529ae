package pdgs.cli;

import java.time.LocalDate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that choose whole days. */
final class DateRange {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--from",
      paramLabel = "D",
      converter = TimeArguments.Date.class,
      description = "The first UTC day.")
  @Nullable LocalDate from;

  @Option(
      names = "--to",
      paramLabel = "D",
      converter = TimeArguments.Date.class,
      description = "The last, included.")
  @Nullable LocalDate to;

  Predicate<LocalDate> days() {
    if (from != null && to != null && from.isAfter(to)) {
      throw new ParameterException(command.commandLine(), "--from must not be after --to");
    }
    return day -> (from == null || !day.isBefore(from)) && (to == null || !day.isAfter(to));
  }
}
