package pdgs.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.products.ProductTree;
import pdgs.text.Json;
import pdgs.tools.check.Differ;
import pdgs.tools.check.Tolerance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "diff",
    description = "Tells what changed between two baselines, by table, day and column.")
final class DiffCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The earlier baseline's products.")
  String before = "";

  @Parameters(index = "1", paramLabel = "DIR", description = "The later one's.")
  String after = "";

  @Mixin DateRange range = new DateRange();

  @Option(
      names = "--tolerance",
      paramLabel = "[COLUMN=]N",
      description =
          "Numbers that differ by no more are the same. May be repeated. With it, any other difference gives exit status 3.")
  List<String> tolerances = new ArrayList<>();

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  @Override
  public Integer call() {
    Tolerance tolerance = tolerance();
    Predicate<LocalDate> days = range.days();
    Differ.Result result =
        Differ.diff(
            ProductTree.existing(before),
            ProductTree.existing(after),
            days,
            tolerance,
            command.commandLine().getErr()::println);
    if (result.compared() == 0 && (range.from != null || range.to != null)) {
      throw new Failure("neither folder has products on those days; check --from and --to");
    }
    PrintWriter out = command.commandLine().getOut();
    long beyond = result.differences().stream().filter(each -> !each.isTolerated()).count();
    if (json) {
      out.print(Json.text(json(result)));
    } else {
      result.differences().forEach(each -> print(each, out));
      out.println(
          (beyond == 0 ? "No differences" : Text.count(beyond, "difference"))
              + (tolerances.isEmpty() ? "" : " beyond the tolerance")
              + " in "
              + Text.count(result.compared(), "table-day"));
    }
    return beyond > 0 && !tolerances.isEmpty() ? ExitStatus.UNDER_THRESHOLD : 0;
  }

  private Tolerance tolerance() {
    try {
      return Tolerance.parse(tolerances);
    } catch (Failure failure) {
      throw new ParameterException(
          command.commandLine(), "--tolerance: " + failure.getMessage(), failure);
    }
  }

  private static void print(Differ.Difference each, PrintWriter out) {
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
    for (String column :
        Stream.concat(each.changed().keySet().stream(), each.sizes().keySet().stream())
            .distinct()
            .sorted()
            .toList()) {
      Long rows = each.changed().get(column);
      out.println(
          "  "
              + column
              + (rows == null
                  ? " is within the tolerance"
                  : " changed in " + Text.count(rows, "row")));
    }
    each.columnsAdded().forEach(column -> out.println("  " + column + " is new"));
    each.columnsRemoved().forEach(column -> out.println("  " + column + " is gone"));
    each.sizes()
        .forEach(
            (column, size) ->
                out.printf(
                    Locale.ROOT,
                    "  %s differs by %.4g at most, and %.4g RMS%n",
                    column,
                    size.largest(),
                    size.rms()));
  }

  private static ObjectNode json(Differ.Result result) {
    ObjectNode root = Json.object().put("compared", result.compared());
    ArrayNode beyond = root.putArray("differences");
    ArrayNode within = root.putArray("within_tolerance");
    for (Differ.Difference each : result.differences()) {
      ObjectNode node =
          (each.isTolerated() ? within : beyond)
              .addObject()
              .put("table", each.table())
              .put("date", each.date().toString())
              .put("rows_before", each.rowsBefore())
              .put("rows_after", each.rowsAfter())
              .put("added", each.added())
              .put("removed", each.removed());
      node.set("changed", Json.object(each.changed()));
      ObjectNode sizes = node.putObject("sizes");
      each.sizes()
          .forEach(
              (column, size) ->
                  sizes.putObject(column).put("largest", size.largest()).put("rms", size.rms()));
      each.columnsAdded().forEach(node.putArray("columns_added")::add);
      each.columnsRemoved().forEach(node.putArray("columns_removed")::add);
    }
    return root;
  }
}
