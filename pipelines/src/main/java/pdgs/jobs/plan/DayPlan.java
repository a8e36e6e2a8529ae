package pdgs.jobs.plan;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import pdgs.jobs.manifest.ApidSum;
import pdgs.level0.gaps.Margin;
import pdgs.level0.index.IndexedSplit;
import pdgs.storage.Location;
import pdgs.time.UsedTimes;

/**
 * What one day's products depend on.
 *
 * @param splits all that must be read of the stores to build it
 * @param published all that must be read of published level 0
 * @param own the stores that have records of that day
 * @param context the other stores that are read, for its join and its gaps
 * @param margins by APID
 * @param fingerprints of what matters in the stores' splits; the day is due when one is new
 * @param ofMargins by day, those of its margins, decisive or not. A manifest has these too
 * @param ofTails by day, those of its records in the splits that hold a tail which bears out a
 *     sparse day. A manifest has these too, unless an earlier release wrote it
 * @param ownFingerprints those of its own records
 * @param times those of all that it reads, as far from the day as that can matter
 * @param sums what each of its own stores has of each APID
 * @param lacked the other days whose level 0 cannot be read
 * @param hasInput whether a store, or another day's level 0, has a record or a sample of that day
 */
public record DayPlan(
    LocalDate day,
    Set<IndexedSplit> splits,
    Set<IndexedSplit> published,
    List<IndexEntry> own,
    List<IndexEntry> context,
    Map<Integer, List<Margin>> margins,
    Set<Long> fingerprints,
    Map<LocalDate, Set<Long>> ofMargins,
    Map<LocalDate, Set<Long>> ofTails,
    Set<Long> ownFingerprints,
    UsedTimes times,
    Map<Location, Map<Integer, ApidSum>> sums,
    List<LocalDate> lacked,
    boolean hasInput) {

  /** Those that its manifest keeps. */
  public Stream<Long> allFingerprints() {
    return Stream.of(List.of(fingerprints), ofMargins.values(), ofTails.values())
        .flatMap(Collection::stream)
        .flatMap(Set::stream)
        .distinct();
  }

  public Stream<IndexedSplit> all() {
    return Stream.concat(splits.stream(), published.stream());
  }
}
