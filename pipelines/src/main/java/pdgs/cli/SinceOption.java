package pdgs.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.jobs.manifest.Revision;
import pdgs.jobs.manifest.Revisions;
import pdgs.products.ProductTree;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option that chooses what has changed. */
final class SinceOption {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--since",
      paramLabel = "REVISION",
      description = "Only what changed after this revision.")
  @Nullable Long revision;

  List<Revision> revisions(ProductTree products) {
    long since = revision == null ? 0 : revision;
    if (since < 0) {
      throw new ParameterException(
          command.commandLine(), "--since takes a revision's number, or 0 for all");
    }
    Revisions all = Revisions.published(products);
    all.doubt(products, since)
        .ifPresent(doubt -> command.commandLine().getErr().println("warning: " + doubt));
    return all.since(since);
  }
}
