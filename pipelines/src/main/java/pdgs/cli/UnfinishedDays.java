package pdgs.cli;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import pdgs.base.Text;
import pdgs.products.ProductTree;

/** Days that have product files but no manifest. That is written last, so they may lack rows. */
final class UnfinishedDays {
  private UnfinishedDays() {}

  /** Warns in one line of those among the chosen days. */
  static void warn(ProductTree products, Predicate<LocalDate> chosen, PrintWriter err) {
    List<LocalDate> days = products.unfinishedDays(chosen);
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
