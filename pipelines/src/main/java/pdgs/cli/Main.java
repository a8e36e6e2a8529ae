package pdgs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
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
  private static final Set<String> JOBS = Set.of("process", "daily", "campaign");

  static {
    COMMANDS.put("process", ProcessCommand::new);
    COMMANDS.put("daily", DailyCommand::new);
    COMMANDS.put("campaign", CampaignCommand::new);
    COMMANDS.put("verify", VerifyCommand::new);
    COMMANDS.put("diff", DiffCommand::new);
    COMMANDS.put("query", QueryCommand::new);
    COMMANDS.put("locate", LocateCommand::new);
    COMMANDS.put("plot", PlotCommand::new);
    COMMANDS.put("image", ImageCommand::new);
    COMMANDS.put("inspect", InspectCommand::new);
    COMMANDS.put("report", ReportCommand::new);
    COMMANDS.put("export", ExportCommand::new);
    COMMANDS.put("simulate", SimulateCommand::new);
    COMMANDS.put("completion", CompletionCommand::new);
  }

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
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    try {
      return commandLine(args)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((e, given) -> wrongUsage(e, given, err))
          .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err))
          .execute(args);
    } catch (OutOfMemoryError e) {
      return failed(e, err);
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
            line.addSubcommand(command.get());
          }
        });
    return line;
  }

  private static int wrongUsage(ParameterException e, String[] args, PrintWriter err) {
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
    return ExitStatus.WRONG_USAGE;
  }

  private static int failed(Throwable thrown, PrintWriter err) {
    Optional<String> expected = Failure.messageIn(thrown);
    if (expected.isPresent()) {
      err.println("pdgs: " + expected.get());
      return ExitStatus.FAILED;
    }
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        err.println("pdgs: out of memory; give Java more, as in JAVA_OPTS=-Xmx2g");
        return ExitStatus.FAILED;
      }
    }
    err.println("pdgs: internal error; please report it with the trace below");
    thrown.printStackTrace(err);
    return ExitStatus.FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"pdgs " + Release.VERSION + ", product format " + Table.FORMAT_VERSION};
    }
  }
}
