package pdgs.jobs.summary;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.level0.gaps.GapKind;
import pdgs.level0.gaps.Habit;
import pdgs.text.Json;

/** Tells of the gaps and the counters' habits that a tally holds. */
public record GapCounts(Tally tally) {
  String text() {
    long jumps = tally.total(Measure.TIME_JUMPS);
    long unknown = tally.total(Measure.UNKNOWN_BREAKS);
    return Text.count(tally.total(Measure.GAPS), "gap")
        + ", "
        + Text.count(tally.total(Measure.MISSING_PACKETS), "packet")
        + " missing, "
        + Text.count(tally.total(Measure.RESTARTS), "counter restart")
        + (jumps > 0 ? ", " + Text.count(jumps, "time jump") : "")
        + (unknown > 0 ? ", " + Text.count(unknown, "break") + " of unknown kind" : "");
  }

  /** The rows of each kind. */
  ObjectNode kinds() {
    ObjectNode json = Json.object();
    Stream.of(GapKind.values())
        .forEach(kind -> json.put(kind.label(), tally.total(kind.measure())));
    return json;
  }

  /** The APIDs that have each habit. */
  public ObjectNode habits() {
    ObjectNode json = Json.object();
    for (Habit habit : Habit.values()) {
      habit.apids(tally).forEach(json.putArray(habit.label())::add);
    }
    return json;
  }

  /** One sentence for each habit found, however many APIDs and days have it. */
  public List<String> habitWarnings() {
    return Stream.of(Habit.values())
        .filter(habit -> !habit.apids(tally).isEmpty())
        .map(habit -> "the counter of " + Text.apids(habit.apids(tally)) + " " + habit.meaning())
        .toList();
  }
}
