package pdgs.job;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import pdgs.level0.StoreIndex;

/**
 * What one day's products depend on.
 *
 * @param splits all that must be read to build it
 * @param own the stores that have records of that day
 * @param context the other stores that are read, for its join and its gaps
 * @param fingerprints of what matters in those splits; the day is stale when one of them is new
 */
record DayPlan(
    int day,
    Set<StoreIndex.Choice> splits,
    List<StoreIndex> own,
    List<StoreIndex> context,
    SortedSet<String> fingerprints) {
  LocalDate date() {
    return LocalDate.ofEpochDay(day);
  }
}
