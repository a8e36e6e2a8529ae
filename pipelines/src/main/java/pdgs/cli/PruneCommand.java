package pdgs.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.jobs.driver.PruneJob;
import pdgs.jobs.manifest.Revision;
import pdgs.products.ProductTree;
import pdgs.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "prune", description = "Removes old days, or their tables above level 0, for good.")
final class PruneCommand implements Runnable {
  enum Keep {
    L0
  }

  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Option(
      names = "--before",
      required = true,
      paramLabel = "D",
      converter = TimeArguments.Date.class,
      description = "The first UTC day to leave as it is.")
  LocalDate before = LocalDate.MIN;

  @Option(names = "--keep", paramLabel = "l0", description = "Keep their level 0.")
  @Nullable Keep keep;

  @Option(names = "--dry-run", description = "Say what would be removed, and change nothing.")
  boolean dryRun;

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  @Override
  public void run() {
    ObjectNode result = Json.object().put("dry_run", dryRun);
    List<Revision> revisions =
        PruneJob.run(
            ProductTree.existing(folder),
            before,
            keep != null,
            dryRun,
            losses -> announce(losses, result),
            command.commandLine().getErr()::println);
    revisions.stream().map(Revision::json).forEach(result.putArray("revisions")::add);
    command
        .commandLine()
        .getOut()
        .print(
            json
                ? Json.text(result)
                : revisions.isEmpty()
                    ? "No day was changed.\n"
                    : "Pruned " + Text.count(revisions.size(), "day") + ".\n");
  }

  private void announce(List<PruneJob.Loss> losses, ObjectNode result) {
    ArrayNode days = result.putArray("days");
    PrintWriter out = json ? command.commandLine().getErr() : command.commandLine().getOut();
    for (PruneJob.Loss loss : losses) {
      days.addObject()
          .put("date", loss.day().toString())
          .put("bytes", loss.bytes())
          .set("tables", Json.array(loss.tables()));
      out.println(
          loss.day()
              + "  loses "
              + Text.count(loss.bytes(), "byte")
              + ": "
              + String.join(" ", loss.tables()));
    }
    out.flush();
  }
}
