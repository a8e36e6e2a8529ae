package pdgs.cli;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import pdgs.base.Text;
import pdgs.jobs.manifest.MixedBaselines;
import pdgs.products.ManifestListing;
import pdgs.products.ProductTree;

/** Tells a reader of products that some rows may be missing, doubled, or made in different ways. */
final class ProductWarnings {
  private ProductWarnings() {}

  /**
   * Prints at most a line each for days with no manifest, files that differ from theirs, and mixed
   * baselines.
   */
  static void print(
      ProductTree products, Predicate<String> tables, Predicate<LocalDate> days, PrintWriter err) {
    unfinished(products.unfinishedDays(days), err);
    MixedBaselines.find(products, days).ifPresent(mixed -> err.println("warning: " + mixed));
    List<String> differences = ManifestListing.differences(products, tables, days);
    if (!differences.isEmpty()) {
      err.println(
          "warning: "
              + differences.get(0)
              + (differences.size() == 1 ? "" : " (and " + (differences.size() - 1) + " more)")
              + "; run 'pdgs verify'");
    }
  }

  private static void unfinished(List<LocalDate> days, PrintWriter err) {
    if (days.isEmpty()) {
      return;
    }
    err.println(
        "warning: no manifest for "
            + (days.size() == 1
                ? days.get(0)
                : Text.count(days.size(), "day")
                    + " from "
                    + days.get(0)
                    + " to "
                    + days.get(days.size() - 1))
            + ", so rows may be missing; a run is under way, or was interrupted and must be run again");
  }
}
