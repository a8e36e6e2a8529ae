package pdgs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import pdgs.base.Failure;
import pdgs.base.FileFailure;
import pdgs.base.Text;
import pdgs.jobs.manifest.ManifestSettings;
import pdgs.jobs.publish.Workspace;
import pdgs.jobs.settings.Baseline;
import pdgs.jobs.settings.Configuration;
import pdgs.jobs.settings.SettingFiles;
import pdgs.mission.OrbitSource;
import pdgs.products.ProductTree;
import pdgs.storage.FolderLock;
import pdgs.storage.Location;
import pdgs.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "configure",
    description =
        "Records the jobs' options in a folder, with copies of their files. With no option, prints them.",
    footer = "%nOptions that were recorded before, and are not given, stay.")
final class ConfigureCommand implements Runnable {
  private static final Map<String, List<String>> USUAL =
      Map.of("--max-gap", List.of(Double.toString(OrbitSource.USUAL_MAX_GAP_SECONDS)));

  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Mixin BaselineOptions options = new BaselineOptions();

  @Option(
      names = "--unset",
      paramLabel = "NAME",
      description = "Forget an option, as in --unset eop. May be repeated.")
  List<String> unset = new ArrayList<>();

  @Option(names = "--dry-run", description = "Print what would be recorded, and change nothing.")
  boolean dryRun;

  @Option(names = "--json", description = "Print the settings as JSON.")
  boolean json;

  @Override
  public void run() {
    if (folder.isBlank()) {
      throw options.usage("DIR cannot be empty");
    }
    ProductTree products = new ProductTree(Location.of(folder));
    if (!options.given().isEmpty() || !unset.isEmpty()) {
      print(record(products));
      return;
    }
    Configuration recorded = Configuration.read(products);
    if (!recorded.exists()) {
      if (!products.root().exists()) {
        throw new Failure(folder + " does not exist; give configure some options to make it");
      }
      command
          .commandLine()
          .getErr()
          .println(folder + " is not configured; give configure the jobs' options to record them");
    }
    print(recorded);
    recorded.problems(products).stream()
        .findFirst()
        .ifPresent(
            problem -> {
              throw new Failure(problem);
            });
  }

  private Configuration record(ProductTree products) {
    PrintWriter err = command.commandLine().getErr();
    Configuration recorded =
        sound(
            products,
            failure ->
                err.println(
                    "warning: the earlier settings are lost, so only those given now are recorded"));
    List<String> forgotten =
        unset.stream().map(name -> "--" + name.replaceFirst("^--", "")).toList();
    for (String name : forgotten) {
      if (!options.names().contains(name) && !recorded.options().containsKey(name)) {
        throw options.usage("--unset: " + Text.unknown("option", name, options.names()));
      }
    }
    Set<String> given = options.given().keySet();
    Baseline wanted = options.configured(products, recorded.without(forgotten));
    if (!recorded.exists()) {
      warnOfOmissions(products, given, wanted.settings());
    }
    if (!dryRun) {
      try (FolderLock lock = Workspace.lock(products, err::println)) {
        lock.check();
        new Baseline(wanted.label(), recorded, wanted.settings(), wanted.contents())
            .save(products, sound(products, failure -> {}));
      }
    }
    if (!wanted.settings().equals(recorded) && !products.tables().isEmpty()) {
      err.println("'pdgs daily --dry-run' lists the days that these settings make due.");
    }
    return wanted.settings();
  }

  /** A folder's first settings replace whatever its days were built with. */
  private void warnOfOmissions(ProductTree products, Set<String> given, Configuration wanted) {
    ManifestSettings.options(products)
        .forEach(
            (name, values) -> {
              if (!given.contains(name)
                  && !values.equals(wanted.option(name))
                  && !values.equals(USUAL.get(name))) {
                command
                    .commandLine()
                    .getErr()
                    .println(
                        Text.printable(
                            "warning: the last day was built with "
                                + name
                                + " "
                                + values.get(0)
                                + ", which is not recorded; give it to configure, or daily builds every day without it"));
              }
            });
  }

  /** Configuring afresh is the remedy for a damaged record. */
  private static Configuration sound(ProductTree products, Consumer<Failure> damaged) {
    try {
      return Configuration.read(products);
    } catch (FileFailure unreadable) {
      throw unreadable;
    } catch (Failure failure) {
      damaged.accept(failure);
      return Configuration.NONE;
    }
  }

  private void print(Configuration settings) {
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.print(Json.text(settings.json()));
      return;
    }
    settings
        .options()
        .forEach(
            (name, values) ->
                out.println(Text.printable((name + " " + String.join(" ", values)).strip())));
    for (String option : SettingFiles.AUXILIARY) {
      List<Configuration.Copy> files = settings.copies(option);
      if (!files.isEmpty()) {
        out.println(
            Text.printable(option + " " + files.get(0).path())
                + (files.size() > 1
                    ? ", and "
                        + Text.count(files.size() - 1L, "earlier file")
                        + " for what it does not cover"
                    : ""));
      }
    }
  }
}
