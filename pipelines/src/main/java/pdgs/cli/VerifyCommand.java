package pdgs.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import pdgs.base.Text;
import pdgs.jobs.manifest.MixedBaselines;
import pdgs.products.ProductTree;
import pdgs.text.Json;
import pdgs.tools.check.Verifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "verify", description = "Holds products against their manifests.")
final class VerifyCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  @Override
  public Integer call() {
    ProductTree products = ProductTree.existing(folder);
    Verifier.Result result = Verifier.verify(products);
    List<String> warnings = MixedBaselines.find(products, day -> true).stream().toList();
    warnings.forEach(warning -> command.commandLine().getErr().println("warning: " + warning));
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      ObjectNode node =
          Json.object()
              .put("days", result.days())
              .put("files", result.files())
              .put("rows", result.rows());
      result.problems().forEach(node.putArray("problems")::add);
      node.set("warnings", Json.array(warnings));
      out.print(Json.text(node));
    } else {
      result.problems().forEach(out::println);
      out.println(
          Text.count(result.days(), "day")
              + ", "
              + Text.count(result.files(), "file")
              + ", "
              + Text.count(result.rows(), "row")
              + ": "
              + (result.problems().isEmpty()
                  ? "all as their manifests say"
                  : Text.count(result.problems().size(), "problem")));
    }
    if (!result.problems().isEmpty()) {
      command
          .commandLine()
          .getErr()
          .println(
              "pdgs: "
                  + folder
                  + " does not match its records; 'daily --date' builds a damaged day again");
    }
    return result.problems().isEmpty() ? 0 : ExitStatus.FAILED;
  }
}
