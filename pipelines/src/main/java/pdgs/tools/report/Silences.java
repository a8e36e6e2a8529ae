package pdgs.tools.report;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pdgs.base.Text;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.TableCoverage;
import pdgs.products.ProductTree;
import pdgs.storage.Location;

/** How much of each day's span the periodic tables cover, as the manifests give it. */
final class Silences {
  private static final int MAX_ROWS = 20;

  private record Total(TableCoverage all, TableCoverage worst, LocalDate worstDay) {
    Total plus(Total other) {
      Total lower = other.worst.share() < worst.share() ? other : this;
      return new Total(all.plus(other.all), lower.worst, lower.worstDay);
    }
  }

  private Silences() {}

  static Section section(ProductTree products, List<LocalDate> days) {
    Map<String, Total> totals = new TreeMap<>();
    int unmeasured = 0;
    for (LocalDate day : days) {
      Location file = products.manifest(day);
      Map<String, TableCoverage> tables = file.exists() ? Manifest.read(file).coverage() : null;
      if (tables == null) {
        unmeasured++;
      } else {
        tables.forEach(
            (table, each) -> totals.merge(table, new Total(each, each, day), Total::plus));
      }
    }
    String note =
        unmeasured == 0
            ? ""
            : " Not measured on "
                + Text.count(unmeasured, "day")
                + "; a campaign over them would do so.";
    List<Map.Entry<String, Total>> worst =
        totals.entrySet().stream()
            .sorted(Comparator.comparingDouble(table -> table.getValue().worst.share()))
            .limit(MAX_ROWS)
            .toList();
    if (worst.isEmpty()) {
      return new Section(
          "coverage",
          "Coverage",
          Html.note(unmeasured == 0 ? "No layout has a period." : note.strip()),
          List.of(Section.Tile.unknown("Worst coverage", "not measured")));
    }
    Total first = worst.get(0).getValue();
    return new Section(
        "coverage",
        "Coverage",
        Html.of(
            "{}{}",
            Html.table(
                worst.stream().map(table -> row(table.getKey(), table.getValue())).toList(),
                "Table",
                "#Covered",
                "#Silent",
                "#Worst day",
                "#Covered then"),
            Html.note(
                "The share of each day's span, from its first packet to its last, in which a periodic table was not silent."
                    + note)),
        List.of(
            new Section.Tile(
                "Worst coverage",
                first.worst.percent(),
                first.worst.silent() > 0
                    ? worst.get(0).getKey() + ", " + first.worstDay
                    : "no silence",
                first.worst.silent() > 0)));
  }

  private static List<String> row(String table, Total total) {
    boolean silent = total.all.silent() > 0;
    return List.of(
        table,
        total.all.percent(),
        silent ? Formats.duration(Math.round(total.all.silent() * 1e6)) : "–",
        silent ? total.worstDay.toString() : "–",
        total.worst.percent());
  }
}
