package pdgs.plan;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import pdgs.index.StoreIndex;

/**
 * What one day's products depend on.
 *
 * @param splits all that must be read of the stores to build it
 * @param published all that must be read of published level 0
 * @param own the stores that have records of that day
 * @param context the other stores that are read, for its join and its gaps
 * @param fingerprints of what matters in the stores' splits; the day is stale when one is new
 * @param ownFingerprints those of its own records
 * @param touched whether a store has a record or a sample of that day
 * @param fed whether a store or another day's level 0 has
 */
public record DayPlan(
    LocalDate day,
    Set<StoreIndex.Choice> splits,
    Set<StoreIndex.Choice> published,
    List<StoreIndex> own,
    List<StoreIndex> context,
    Set<Long> fingerprints,
    Set<Long> ownFingerprints,
    boolean touched,
    boolean fed) {

  public Stream<StoreIndex.Choice> all() {
    return Stream.concat(splits.stream(), published.stream());
  }
}
