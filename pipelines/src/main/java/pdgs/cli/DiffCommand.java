package pdgs.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import pdgs.base.Text;
import pdgs.products.ProductTree;
import pdgs.text.Json;
import pdgs.tools.check.Differ;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "diff",
    description = "Tells what changed between two baselines, by table, day and column.")
final class DiffCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The earlier baseline's products.")
  String before = "";

  @Parameters(index = "1", paramLabel = "DIR", description = "The later one's.")
  String after = "";

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  @Override
  public void run() {
    Differ.Result result =
        Differ.diff(
            ProductTree.existing(before),
            ProductTree.existing(after),
            command.commandLine().getErr()::println);
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.print(Json.text(json(result)));
      return;
    }
    for (Differ.Difference each : result.differences()) {
      out.println(
          each.table()
              + " "
              + each.date()
              + ": "
              + Text.count(each.rowsAfter(), "row")
              + ", "
              + each.added()
              + " added, "
              + each.removed()
              + " removed");
      each.changed()
          .forEach(
              (column, rows) ->
                  out.println("  " + column + " changed in " + Text.count(rows, "row")));
      each.columnsAdded().forEach(column -> out.println("  " + column + " is new"));
      each.columnsRemoved().forEach(column -> out.println("  " + column + " is gone"));
    }
    out.println(
        (result.differences().isEmpty()
                ? "No differences"
                : Text.count(result.differences().size(), "difference"))
            + " in "
            + Text.count(result.compared(), "table-day"));
  }

  private static ObjectNode json(Differ.Result result) {
    ObjectNode root = Json.object().put("compared", result.compared());
    ArrayNode all = root.putArray("differences");
    for (Differ.Difference each : result.differences()) {
      ObjectNode node =
          all.addObject()
              .put("table", each.table())
              .put("date", each.date().toString())
              .put("rows_before", each.rowsBefore())
              .put("rows_after", each.rowsAfter())
              .put("added", each.added())
              .put("removed", each.removed());
      node.set("changed", Json.object(each.changed()));
      each.columnsAdded().forEach(node.putArray("columns_added")::add);
      each.columnsRemoved().forEach(node.putArray("columns_removed")::add);
    }
    return root;
  }
}
