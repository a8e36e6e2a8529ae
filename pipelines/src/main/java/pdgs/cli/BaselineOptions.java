package pdgs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.beam.sdk.options.PipelineOptions;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.ingest.detect.FormatHints;
import pdgs.jobs.job.Job;
import pdgs.jobs.runner.Progress;
import pdgs.jobs.runner.Runner;
import pdgs.jobs.settings.Baseline;
import pdgs.jobs.settings.Configuration;
import pdgs.jobs.settings.SettingFiles;
import pdgs.level0.WorkSizes;
import pdgs.level1.join.Level1Settings;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The options of the jobs that a folder can record. */
final class BaselineOptions {
  private static final String INPUT = "--input";
  private static final String SCRATCH = "--scratch";

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Spec CommandSpec own;

  @Option(
      names = INPUT,
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, folders or globs, local or Hadoop URIs, plain, gzipped or zipped.")
  List<String> inputs = new ArrayList<>();

  @Mixin MissionOptions mission = new MissionOptions();
  @Mixin FormatOptions format = new FormatOptions();
  @Mixin OrbitOptions orbit = new OrbitOptions();

  @Option(names = "--baseline", paramLabel = "LABEL", description = "A label for the manifests.")
  String label = "";

  @Option(
      names = "--min-completeness",
      paramLabel = "SHARE",
      converter = Share.class,
      description =
          "Exit with 3 if a day is absent, an APID has less of a day's packets, or a periodic layout covers less of it, such as 0.99 or 99%%.")
  double minCompleteness;

  @Option(
      names = SCRATCH,
      paramLabel = "DIR",
      description =
          "A folder for scratch files, which every worker can reach. Default: in the output, or the temporary folder if only the output is remote.")
  @Nullable String scratch;

  /** Whether the arguments have been read again, and so lost the name of their command. */
  private boolean reread;

  /** The job that a folder's own settings give. */
  static Job recorded(ProductTree products, Configuration recorded, PrintWriter err) {
    Alone alone = new Alone();
    new CommandLine(alone)
        .setUnmatchedArgumentsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setErr(err)
        .parseArgs();
    return alone.options.job(products, recorded, false, true);
  }

  @Command
  private static final class Alone {
    @Mixin BaselineOptions options = new BaselineOptions();
  }

  /** The names of those that can be recorded. */
  Set<String> names() {
    return own.optionsMap().keySet();
  }

  /**
   * A job on a folder, which takes what it is not given from the record.
   *
   * @param local whether to pass over Beam's options, and use the embedded runner
   */
  Job job(ProductTree products, Configuration recorded, boolean force, boolean local) {
    Map<String, List<String>> given = given();
    addDefaults(plain(recorded.options()));
    Job job = build(products, recorded, recorded.exists(), force, local);
    if (recorded.exists()) {
      refuseContradictions(given.keySet(), job, recorded);
    }
    // A run records nothing but its newer files.
    Configuration settings =
        new Configuration(recorded.options(), job.baseline().settings().files());
    return job.with(new Baseline(label, recorded, settings, job.baseline().contents()));
  }

  /** What {@code configure} is to record: the options given, over those that it keeps. */
  Baseline configured(ProductTree products, Configuration kept) {
    addDefaults(plain(kept.options()));
    return build(products, kept, false, false, false).baseline();
  }

  private Job build(
      ProductTree products, Configuration recorded, boolean binding, boolean force, boolean local) {
    PrintWriter err = command.commandLine().getErr();
    if (paths().stream().anyMatch(String::isBlank)) {
      throw usage("--input and --output cannot be empty");
    }
    if (scratch != null && scratch.isBlank()) {
      throw usage("--scratch cannot be empty");
    }
    Runner runner =
        new Runner(
            beamOptions(local ? List.of() : beamArguments()),
            new Progress(err, Boolean.getBoolean("pdgs.terminal")));
    SettingFiles files =
        new SettingFiles(
            products, recorded, binding, warning -> err.println("warning: " + warning));
    MissionSource source = mission.source(files);
    FormatHints hints = format.hints();
    Level1Settings level1 = orbit.settings(files);
    Baseline baseline = new Baseline(label, recorded, files.used(plain(given())), files.contents());
    return new Job(
        paths(),
        products,
        source,
        hints,
        level1,
        baseline,
        force,
        WorkSizes.DEFAULT,
        runner,
        scratch == null ? null : Location.of(scratch),
        err::println);
  }

  private void refuseContradictions(Set<String> given, Job job, Configuration recorded) {
    Mission own = job.mission().mission();
    long maxGapNs =
        recorded.option("--max-gap").stream()
            .mapToLong(text -> new TimeArguments.Span().convert(text).toNanos())
            .findFirst()
            .orElse(Level1Settings.DEFAULT.maxGapNs(own));
    Map<String, Boolean> agrees =
        Map.of(
            "--baseline", label.equals(String.join("", recorded.option("--baseline"))),
            "--max-gap", job.level1().maxGapNs(own) == maxGapNs,
            "--clock-id",
                given()
                    .getOrDefault("--clock-id", List.of())
                    .equals(recorded.option("--clock-id")));
    for (String option : given) {
      if (!agrees.getOrDefault(option, true)) {
        throw SettingFiles.contradiction(job.products(), option);
      }
    }
  }

  /** Those whose files {@link SettingFiles} does not read. */
  private static Map<String, List<String>> plain(Map<String, List<String>> options) {
    Map<String, List<String>> plain = new TreeMap<>(options);
    plain.keySet().removeAll(SettingFiles.AUXILIARY);
    plain.keySet().removeAll(List.of(SettingFiles.MISSION, SettingFiles.DEFINITIONS));
    return plain;
  }

  /** The values of those on the command line, Beam's included, by name. */
  Map<String, List<String>> given() {
    Map<String, List<String>> given = new TreeMap<>();
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      if (names().contains(option.longestName())) {
        given.put(
            option.longestName(),
            option.arity().max() == 0 ? List.of() : List.copyOf(option.originalStringValues()));
      }
    }
    given.computeIfPresent(
        INPUT, (name, words) -> paths().stream().map(path -> Location.of(path).path()).toList());
    given.computeIfPresent(
        SCRATCH, (name, words) -> words.stream().map(path -> Location.of(path).path()).toList());
    for (String argument : beamArguments()) {
      String[] parts = argument.split("=", 2);
      given.put(parts[0], List.of(parts[parts.length - 1]));
    }
    return given;
  }

  /** Reads the command line again, with those of some options that it lacks. */
  void addDefaults(Map<String, List<String>> options) {
    Set<String> given = given().keySet();
    List<String> added = new ArrayList<>();
    options.forEach(
        (name, values) -> {
          if (!given.contains(name)) {
            added.addAll(
                values.isEmpty()
                    ? List.of(name)
                    : values.stream().map(value -> name + "=" + value).toList());
          }
        });
    if (!added.isEmpty()) {
      List<String> typed = command.commandLine().getParseResult().originalArgs();
      int start = reread ? 0 : typed.indexOf(command.commandLine().getCommandName()) + 1;
      reread = true;
      command
          .commandLine()
          .parseArgs(
              Stream.concat(typed.stream().skip(start), added.stream()).toArray(String[]::new));
    }
  }

  /** {@code --input} takes every word up to the next of our own options, Beam's among them. */
  List<String> paths() {
    return inputs.stream().filter(input -> !input.startsWith("--")).toList();
  }

  private List<String> beamArguments() {
    return Stream.concat(
            command.commandLine().getUnmatchedArguments().stream(),
            inputs.stream().filter(input -> input.startsWith("--")))
        .toList();
  }

  private PipelineOptions beamOptions(List<String> beamArguments) {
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
        Text.unknown(
            "option",
            argument.replaceFirst("=.*", ""),
            command.commandLine().getCommandSpec().optionsMap().keySet()));
  }

  ParameterException usage(String message) {
    return new ParameterException(command.commandLine(), message);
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
