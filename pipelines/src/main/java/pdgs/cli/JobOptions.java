package pdgs.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import pdgs.base.Text;
import pdgs.jobs.driver.IncrementalJob;
import pdgs.jobs.driver.ProcessJob;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Request;
import pdgs.jobs.settings.Configuration;
import pdgs.jobs.summary.DryRun;
import pdgs.jobs.summary.Summary;
import pdgs.jobs.summary.Threshold;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.Json;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of the three jobs. */
final class JobOptions {
  static final String BEAM_NOTE =
      "%nA configured folder supplies the options that are not given.%nBeam's own options pass through, as in --targetParallelism=4.";

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "The products' folder.")
  String output = "";

  @Mixin BaselineOptions baseline = new BaselineOptions();

  @Option(
      names = "--force",
      description =
          "Withdraw the published packets that no store of this run gives, on the days that it builds for their own stores' sake.")
  boolean force;

  @Option(
      names = "--dry-run",
      description = "List each day that is due and why, and change nothing.")
  boolean dryRun;

  @Option(names = "--json", description = "Print the summary as JSON.")
  boolean json;

  /** Runs a job, prints what it did, and returns its exit status. */
  int run(Request request) {
    if (output.isBlank()) {
      throw baseline.usage("--input and --output cannot be empty");
    }
    ProductTree products = new ProductTree(Location.of(output));
    Configuration recorded = Configuration.read(products);
    if (baseline.paths().isEmpty() && recorded.option("--input").isEmpty()) {
      throw baseline.usage(
          "Missing required option: '--input=PATH'; give it here, or once to 'pdgs configure'");
    }
    Job job = baseline.job(products, recorded, force, dryRun);
    if (dryRun) {
      DryRun plan = IncrementalJob.dryRun(job, request);
      return print(plan.text(), plan.json(), plan.warnings(), plan.failures(), List.of());
    }
    Summary summary =
        request.equals(Request.PROCESS) ? ProcessJob.run(job) : IncrementalJob.run(job, request);
    Threshold threshold = summary.threshold();
    return print(
        summary.text(),
        summary.json(),
        Stream.concat(
                summary.warnings().stream(), threshold.warnings(baseline.minCompleteness).stream())
            .toList(),
        summary.failures(),
        threshold.shortfalls(baseline.minCompleteness));
  }

  private int print(
      String text,
      ObjectNode result,
      List<String> warnings,
      List<String> failures,
      List<String> shortfalls) {
    int status =
        !failures.isEmpty()
            ? ExitStatus.FAILED
            : !shortfalls.isEmpty() ? ExitStatus.UNDER_THRESHOLD : 0;
    PrintWriter err = command.commandLine().getErr();
    warnings.forEach(warning -> err.println("warning: " + Text.printable(warning)));
    result.set("warnings", Json.array(warnings));
    result.set("shortfalls", Json.array(shortfalls));
    command
        .commandLine()
        .getOut()
        .print(json ? Json.text(result.put("exit_status", status)) : text);
    failures.forEach(failure -> err.println("pdgs: " + failure));
    shortfalls.forEach(
        shortfall -> err.println("pdgs: " + shortfall + ", under --min-completeness"));
    return status;
  }
}
