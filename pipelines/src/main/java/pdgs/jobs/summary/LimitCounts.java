package pdgs.jobs.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.level1.limits.LimitTable;
import pdgs.level1.limits.RunCollector;
import pdgs.mission.layout.Limits;

/** What was out of limits, the worst first. */
record LimitCounts(Tally tally) {
  private static final int MAX_NAMED = 3;

  /** For a line of the summary; empty if nothing was out. */
  String text() {
    List<String> parts = new ArrayList<>();
    for (Limits.Severity severity : Limits.Severity.values()) {
      String prefix = severity.label() + " ";
      List<Map.Entry<String, Long>> own =
          tally.bySubject(Measure.OUT_OF_LIMITS).entrySet().stream()
              .filter(each -> each.getKey().startsWith(prefix))
              .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
              .toList();
      if (!own.isEmpty()) {
        parts.add(
            0,
            Text.count(own.stream().mapToLong(Map.Entry::getValue).sum(), prefix + "run")
                + " ("
                + own.stream()
                    .limit(MAX_NAMED)
                    .map(each -> each.getKey().substring(prefix.length()))
                    .collect(Collectors.joining(", "))
                + (own.size() > MAX_NAMED ? " and " + (own.size() - MAX_NAMED) + " more)" : ")"));
      }
    }
    return String.join(", ", parts);
  }

  List<String> warnings() {
    return tally.bySubject(Measure.UNLISTED_VIOLATIONS).entrySet().stream()
        .map(
            cause ->
                "l1_limits leaves out "
                    + Text.count(cause.getValue(), "violation")
                    + (cause.getKey().equals(LimitTable.TOO_MANY)
                        ? " beyond the "
                            + Text.count(RunCollector.MAX_RUNS, "run")
                            + " that a day may have; check the limits"
                        : " at a day's first or last sample: too few in a row to count on that day, though the next may add to them"))
        .toList();
  }
}
