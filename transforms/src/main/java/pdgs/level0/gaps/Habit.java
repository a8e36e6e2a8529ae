package pdgs.level0.gaps;

import java.util.List;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;

/** A way in which a counter is not the standard's: one for each APID, stepping by one. */
public enum Habit {
  PER_DESTINATION("is kept for each destination, and gaps are found in each"),
  SHARED("is shared between APIDs, so a loss is put down to the APID that follows it"),
  CONSTANT_STEP("steps by a constant other than one, so losses are counted in such steps"),
  PARTIAL(
      "also counts reports that the annotated input leaves out, so losses there are counted only in the report that it has"),
  STUCK("is stuck, and cannot show a loss meanwhile"),
  ERRATIC("keeps no steady step, and cannot show a loss");

  private final String meaning;

  Habit(String meaning) {
    this.meaning = meaning;
  }

  /** Ends a sentence whose subject is the counter. */
  public String meaning() {
    return meaning;
  }

  public String label() {
    return Text.lower(name());
  }

  void note(Tally tally, int day, int apid) {
    tally.add(Measure.COUNTER_HABITS, day, name() + " " + apid, 1);
  }

  /** The APIDs that were found to have it, in order. */
  public List<Integer> apids(Tally tally) {
    String prefix = name() + " ";
    return tally.bySubject(Measure.COUNTER_HABITS).keySet().stream()
        .filter(subject -> subject.startsWith(prefix))
        .map(subject -> Integer.valueOf(subject.substring(prefix.length())))
        .sorted()
        .toList();
  }
}
