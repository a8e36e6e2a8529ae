package pdgs.cli;

import java.io.PrintWriter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pdgs.jobs.settings.SettingFiles;
import pdgs.products.ProductTree;
import pdgs.tools.align.Align;
import pdgs.tools.sql.Interval;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "align",
    description = "Prints a mission file with the trackers' mounting, as the data shows it.")
final class AlignCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Mixin TimeRange range = new TimeRange();

  @Option(
      names = "--eop",
      paramLabel = "FILE",
      description = "An IERS finals file. Default: the configured one.")
  @Nullable String eop;

  @Override
  public void run() {
    Interval interval = range.interval();
    ProductTree products = ProductTree.existing(folder);
    PrintWriter err = command.commandLine().getErr();
    Consumer<String> warnings = warning -> err.println("warning: " + warning);
    SettingFiles files = SettingFiles.of(products, warnings);
    ProductWarnings.print(products, Align.TABLE::equals, interval::touches, err);
    PrintWriter out = command.commandLine().getOut();
    out.print(
        new Align(products, interval, files.earthOrientation(eop), files.utc(null), warnings)
            .missionFile());
    out.flush();
  }
}
