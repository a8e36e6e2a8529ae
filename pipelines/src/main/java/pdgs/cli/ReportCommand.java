package pdgs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import pdgs.products.ProductTree;
import pdgs.tools.report.Report;
import pdgs.tools.sql.Interval;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "report", description = "Writes one HTML page on the health of the products.")
final class ReportCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Option(names = "--output", required = true, paramLabel = "FILE", description = "The page.")
  String output = "";

  @Mixin TimeRange range = new TimeRange();

  @Override
  public void run() {
    Interval interval = range.interval();
    ProductTree products = ProductTree.existing(folder);
    PrintWriter err = command.commandLine().getErr();
    ProductWarnings.print(products, table -> true, interval::touches, err);
    PictureFile.write(
        command, output, Report.page(products, interval, err::println).getBytes(UTF_8));
  }
}
