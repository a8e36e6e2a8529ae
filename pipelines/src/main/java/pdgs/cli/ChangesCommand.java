package pdgs.cli;

import java.io.PrintWriter;
import java.util.List;
import pdgs.jobs.manifest.Revision;
import pdgs.products.ProductTree;
import pdgs.text.Json;
import pdgs.text.RowWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "changes",
    description = "Lists the revisions, oldest first: each is a change to one day's files.")
final class ChangesCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Mixin SinceOption since = new SinceOption();
  @Mixin RowOptions rows = new RowOptions();

  @Override
  public void run() {
    List<Revision> revisions = since.revisions(ProductTree.existing(folder));
    PrintWriter out = command.commandLine().getOut();
    RowWriter writer =
        new RowWriter(out, rows.format(), List.of("revision", "time", "date", "reason", "tables"));
    for (Revision each : revisions) {
      Object tables =
          rows.format() == RowWriter.Format.JSON
              ? Json.array(each.tables())
              : String.join(" ", each.tables());
      writer.add(
          each.number(), each.time().toString(), each.date().toString(), each.reason(), tables);
    }
    writer.finish();
  }
}
