package pdgs.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.jobs.driver.WithdrawJob;
import pdgs.jobs.manifest.ManifestSettings;
import pdgs.jobs.manifest.Revision;
import pdgs.jobs.settings.Configuration;
import pdgs.jobs.summary.Summary;
import pdgs.products.ProductTree;
import pdgs.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "withdraw",
    description = "Takes out the packets that only one store gave, and rebuilds their days.",
    footer =
        "%nThe jobs' options default to the folder's settings, or else to those in its last manifest.")
final class WithdrawCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Option(
      names = "--store",
      required = true,
      paramLabel = "NAME",
      description = "Its name, as in source_file, or its SHA-256.")
  String store = "";

  @Option(names = "--dry-run", description = "Say what would be removed, and change nothing.")
  boolean dryRun;

  @Option(
      names = "--force",
      description = "Go on even if a store that has gone may have given the same packets.")
  boolean force;

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  @Mixin BaselineOptions options = new BaselineOptions();

  @Override
  public Integer call() {
    ProductTree products = ProductTree.existing(folder);
    Configuration recorded = Configuration.read(products);
    if (!recorded.exists()) {
      options.addDefaults(ManifestSettings.options(products));
    }
    ObjectNode result = Json.object().put("dry_run", dryRun);
    List<Summary> builds =
        WithdrawJob.run(
            options.job(products, recorded, false, dryRun),
            store,
            dryRun,
            force,
            plan -> announce(plan, result));
    PrintWriter err = command.commandLine().getErr();
    List<String> failures = builds.stream().flatMap(build -> build.failures().stream()).toList();
    List<Revision> revisions =
        builds.stream().flatMap(build -> build.revisions().stream()).toList();
    long withdrawn =
        builds.stream().mapToLong(build -> build.products().tally().total(Measure.WITHDRAWN)).sum();
    builds.stream()
        .flatMap(build -> build.notes().stream())
        .distinct()
        .forEach(note -> err.println("warning: " + Text.printable(note)));
    failures.forEach(failure -> err.println("pdgs: " + failure));
    revisions.stream().map(Revision::json).forEach(result.putArray("revisions")::add);
    result.put("withdrawn", withdrawn).set("failures", Json.array(failures));
    command
        .commandLine()
        .getOut()
        .print(
            json
                ? Json.text(result)
                : revisions.isEmpty()
                    ? "No day was changed.\n"
                    : "Withdrew "
                        + Text.count(withdrawn, "packet")
                        + ", in "
                        + Text.count(revisions.size(), "revision")
                        + ".\n");
    return failures.isEmpty() ? 0 : ExitStatus.FAILED;
  }

  private void announce(WithdrawJob.Plan plan, ObjectNode result) {
    ArrayNode days = result.put("store", plan.store()).putArray("days");
    plan.losses()
        .forEach(
            (day, loss) ->
                days.addObject()
                    .put("date", day.toString())
                    .put("packets", loss.packets())
                    .put("exact", loss.exact()));
    PrintWriter out = json ? command.commandLine().getErr() : command.commandLine().getOut();
    String name = Text.printable(plan.store());
    if (plan.losses().isEmpty()) {
      out.println("No published packet is of " + name + " alone.");
    } else if (plan.versions() > 1) {
      out.println(name + " has had " + plan.versions() + " contents, and all of them go.");
    }
    plan.losses()
        .forEach(
            (day, loss) ->
                out.println(
                    day
                        + "  loses "
                        + (loss.exact() ? "" : "up to ")
                        + Text.count(loss.packets(), "packet")
                        + " of "
                        + name));
    out.flush();
  }
}
