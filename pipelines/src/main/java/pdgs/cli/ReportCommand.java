package pdgs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import pdgs.products.ProductTree;
import pdgs.report.Report;
import pdgs.storage.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "report", description = "Writes one HTML page on the health of the products.")
final class ReportCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Option(names = "--output", required = true, paramLabel = "FILE", description = "The page.")
  String output = "";

  @Option(
      names = "--from",
      paramLabel = "DATE",
      converter = TimeArguments.Date.class,
      description = "The first UTC date.")
  LocalDate from = LocalDate.MIN;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      converter = TimeArguments.Date.class,
      description = "The last UTC date, included.")
  LocalDate to = LocalDate.MAX;

  @Override
  public void run() {
    if (from.isAfter(to)) {
      throw new ParameterException(command.commandLine(), "--from must not be after --to");
    }
    ProductTree products = ProductTree.existing(folder);
    ProductWarnings.print(
        products,
        table -> true,
        day -> !day.isBefore(from) && !day.isAfter(to),
        command.commandLine().getErr());
    byte[] page =
        Report.page(products, from, to, command.commandLine().getErr()::println).getBytes(UTF_8);
    Location.of(output).replace(file -> file.write(page, 0, page.length));
    command.commandLine().getOut().println("Wrote " + output);
  }
}
