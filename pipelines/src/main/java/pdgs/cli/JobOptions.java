package pdgs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.beam.sdk.options.PipelineOptions;
import pdgs.base.Text;
import pdgs.jobs.job.Job;
import pdgs.jobs.runner.Progress;
import pdgs.jobs.runner.Runner;
import pdgs.jobs.summary.Summary;
import pdgs.level0.WorkSizes;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that builds products. */
final class JobOptions {
  static final String BEAM_NOTE = "%nBeam's own options pass through, as in --targetParallelism=4.";

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--input",
      required = true,
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, folders or globs, local or Hadoop URIs, plain, gzipped or zipped.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "The products' folder.")
  String output = "";

  @Mixin MissionOptions mission = new MissionOptions();

  @Mixin FormatOptions format = new FormatOptions();

  @Mixin OrbitOptions orbit = new OrbitOptions();

  @Option(names = "--baseline", paramLabel = "LABEL", description = "A label for the manifests.")
  String baseline = "";

  @Option(
      names = "--force",
      description =
          "Withdraw the published packets that no store of this run gives, on the days that it builds for their own stores' sake.")
  boolean force;

  @Option(
      names = "--min-completeness",
      paramLabel = "SHARE",
      converter = Share.class,
      description =
          "Exit with 3 if an APID has less of a day's packets, or a periodic layout covers less of it, such as 0.99 or 99%%.")
  double minCompleteness;

  @Option(names = "--json", description = "Print the summary as JSON.")
  boolean json;

  private final List<String> beamArguments = new ArrayList<>();

  @Spec(Spec.Target.MIXEE)
  void passUnknownOptionsToBeam(CommandSpec mixee) {
    mixee.parser().unmatchedArgumentsAllowed(true);
  }

  Job job() {
    beamArguments.addAll(command.commandLine().getUnmatchedArguments());
    // --input takes every word up to the next of our own options, Beam's among them.
    inputs.stream().filter(input -> input.startsWith("--")).forEach(beamArguments::add);
    inputs.removeAll(beamArguments);
    if (output.isBlank() || inputs.isEmpty() || inputs.stream().anyMatch(String::isBlank)) {
      throw usage("--input and --output cannot be empty");
    }
    Runner runner =
        new Runner(
            beamOptions(),
            new Progress(command.commandLine().getErr(), Boolean.getBoolean("pdgs.terminal")));
    return new Job(
        inputs,
        new ProductTree(Location.of(output)),
        mission.source(),
        format.hints(),
        orbit.settings(),
        baseline,
        force,
        WorkSizes.DEFAULT,
        runner,
        command.commandLine().getErr()::println);
  }

  private PipelineOptions beamOptions() {
    for (String argument : beamArguments) {
      // Beam's names are camel case, and their values follow an equals sign.
      if (!argument.matches("(?s)--[a-z][A-Za-z0-9]*=.*")) {
        throw unknownOption(argument);
      }
    }
    try {
      return Runner.options(beamArguments);
    } catch (IllegalArgumentException e) {
      Matcher unknown =
          Pattern.compile("missing a property named '(\\w+)'")
              .matcher(String.valueOf(e.getMessage()));
      throw unknown.find()
          ? unknownOption("--" + unknown.group(1))
          : usage(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private ParameterException unknownOption(String argument) {
    return usage(
        Text.unknown("option", argument.replaceFirst("=.*", ""), command.optionsMap().keySet()));
  }

  ParameterException usage(String message) {
    return new ParameterException(command.commandLine(), message);
  }

  /** Prints what a job did, and returns its exit status. */
  int finish(Summary summary) {
    PrintWriter err = command.commandLine().getErr();
    summary.warnings().forEach(warning -> err.println("warning: " + Text.printable(warning)));
    command.commandLine().getOut().print(json ? summary.json() : summary.text());
    summary.failures().forEach(failure -> err.println("pdgs: " + failure));
    summary
        .threshold()
        .reminder(minCompleteness)
        .ifPresent(reminder -> err.println("warning: " + reminder));
    List<String> shortfalls = summary.threshold().shortfalls(minCompleteness);
    shortfalls.forEach(
        shortfall -> err.println("pdgs: " + shortfall + ", under --min-completeness"));
    return !summary.failures().isEmpty()
        ? ExitStatus.FAILED
        : !shortfalls.isEmpty() ? ExitStatus.UNDER_THRESHOLD : 0;
  }

  /** A fraction up to 1, or a percentage. */
  static final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      double number =
          text.matches("\\d*\\.?\\d+%?") ? Double.parseDouble(text.replace("%", "")) : Double.NaN;
      if (!(number <= 100)) {
        throw new TypeConversionException("'" + text + "' is not a share such as 0.99 or 99%");
      }
      return text.endsWith("%") || number > 1 ? number / 100 : number;
    }
  }
}
