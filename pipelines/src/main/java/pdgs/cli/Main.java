package pdgs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.job.Release;
import pdgs.table.Table;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/**
 * The {@code pdgs} command. Results go to standard output; progress, warnings and errors to
 * standard error.
 */
@Command(
    name = "pdgs",
    description =
        "Turns archived satellite packet stores into level-0 and level-1 Parquet products.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    usageHelpAutoWidth = false,
    sortOptions = false)
public final class Main {

  private static final Map<String, Supplier<Object>> COMMANDS = new LinkedHashMap<>();
  private static final String TIMESTAMPS = "--timestamps";
  private static final Set<String> JOBS = Set.of("process", "daily", "campaign");

  /** The commands that pass unknown options on to Beam. */
  private static final Set<String> BEAM =
      Set.of("process", "daily", "campaign", "configure", "withdraw");

  static {
    COMMANDS.put("process", ProcessCommand::new);
    COMMANDS.put("daily", DailyCommand::new);
    COMMANDS.put("campaign", CampaignCommand::new);
    COMMANDS.put("configure", ConfigureCommand::new);
    COMMANDS.put("status", StatusCommand::new);
    COMMANDS.put("changes", ChangesCommand::new);
    COMMANDS.put("withdraw", WithdrawCommand::new);
    COMMANDS.put("prune", PruneCommand::new);
    COMMANDS.put("verify", VerifyCommand::new);
    COMMANDS.put("diff", DiffCommand::new);
    COMMANDS.put("query", QueryCommand::new);
    COMMANDS.put("locate", LocateCommand::new);
    COMMANDS.put("passes", PassesCommand::new);
    COMMANDS.put("align", AlignCommand::new);
    COMMANDS.put("plot", PlotCommand::new);
    COMMANDS.put("image", ImageCommand::new);
    COMMANDS.put("inspect", InspectCommand::new);
    COMMANDS.put("report", ReportCommand::new);
    COMMANDS.put("export", ExportCommand::new);
    COMMANDS.put("simulate", SimulateCommand::new);
    COMMANDS.put("completion", CompletionCommand::new);
  }

  /** {@link #run} looks for it, since a message can come before the arguments are read. */
  @Option(
      names = TIMESTAMPS,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Start each line of standard error with its time, unless that is a terminal.")
  boolean timestamps;

  private Main() {}

  public static void main(String[] args) {
    if (args.length > 0 && JOBS.contains(args[0])) {
      Warmup.start();
    }
    // System.out would hide a full disk or a closed pipe.
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    int status = run(args, out, new PrintWriter(System.err, true, UTF_8));
    if (status == 0 && out.checkError()) {
      System.err.println(
          "pdgs: standard output was closed, or its disk is full, before the result was all written");
      status = ExitStatus.FAILED;
    }
    System.exit(status);
  }

  /** Runs a command, and returns its exit status. */
  public static int run(String[] args, PrintWriter standardOut, PrintWriter standardErr) {
    List<String> words = List.of(args);
    PrintWriter err =
        words.contains(TIMESTAMPS) && !Boolean.getBoolean("pdgs.terminal")
            ? new PrintWriter(new TimedLines(standardErr), true)
            : standardErr;
    ResultWriter out = new ResultWriter(standardOut, words.contains("--json"));
    try {
      return commandLine(args)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((e, given) -> wrongUsage(e, given, out, err))
          .setExecutionExceptionHandler((e, command, parsed) -> failed(e, out, err))
          .execute(args);
    } catch (OutOfMemoryError e) {
      return failed(e, out, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reading a command's annotations takes a while, so only the one that is named is read. */
  private static CommandLine commandLine(String[] args) {
    CommandLine line = new CommandLine(new Main());
    boolean named =
        args.length > 0 && COMMANDS.containsKey(args[0]) && !args[0].equals("completion");
    COMMANDS.forEach(
        (name, command) -> {
          if (!named || name.equals(args[0])) {
            line.addSubcommand(
                new CommandLine(command.get()).setUnmatchedArgumentsAllowed(BEAM.contains(name)));
          }
        });
    return line;
  }

  private static int wrongUsage(
      ParameterException e, String[] args, ResultWriter out, PrintWriter err) {
    CommandLine command = e.getCommandLine();
    if (args.length == 0) {
      command.usage(err);
      return ExitStatus.WRONG_USAGE;
    }
    String message = e.getMessage();
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched
        && command.getParent() == null) {
      message =
          Text.unknown(
              "command", unmatched.getUnmatched().get(0), command.getSubcommands().keySet());
    }
    err.println("pdgs: " + message);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return out.fail(ExitStatus.WRONG_USAGE, String.valueOf(message));
  }

  private static int failed(Throwable thrown, ResultWriter out, PrintWriter err) {
    Optional<String> expected = Failure.messageIn(thrown);
    for (Throwable cause = thrown; cause != null && expected.isEmpty(); cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        expected = Optional.of("out of memory; give Java more, as in JAVA_OPTS=-Xmx2g");
      }
    }
    err.println(
        "pdgs: " + expected.orElse("internal error; please report it with the trace below"));
    if (expected.isEmpty()) {
      thrown.printStackTrace(err);
    }
    return out.fail(
        ExitStatus.FAILED, expected.orElseGet(() -> "internal error: " + Failure.describe(thrown)));
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"pdgs " + Release.VERSION + ", product format " + Table.FORMAT_VERSION};
    }
  }
}
