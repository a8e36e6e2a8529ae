package pdgs.jobs.plan;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.ingest.store.PacketStore;
import pdgs.level0.index.DaySummary;
import pdgs.level0.index.SplitIndex;
import pdgs.level0.index.StoreIndex;
import pdgs.level0.index.Subject;
import pdgs.storage.Content;
import pdgs.storage.InputFile;
import pdgs.storage.Location;

/**
 * What the index keeps in memory of a store, or of a published file: all but its splits.
 *
 * @param packets duplicates included, and idle ones not
 * @param tally its notes, and a published file's rows
 * @param subjects by day, a bit for each {@link Subject} that it has then
 */
public record IndexEntry(
    PacketStore store, Content content, long packets, Tally tally, Map<Integer, Integer> subjects)
    implements Serializable {
  private static final Set<Measure> KEPT =
      Set.of(Measure.NOTES, Measure.CARRIED, Measure.CARRIED_REJECTS, Measure.UNREADABLE);

  public static IndexEntry of(StoreIndex scanned) {
    Map<Integer, Integer> subjects = new HashMap<>();
    for (SplitIndex split : scanned.splits()) {
      for (DaySummary summary : split.summaries()) {
        if (summary instanceof DaySummary.OfSubject of) {
          subjects.merge(of.day(), bit(of.subject()), (some, more) -> some | more);
        }
      }
    }
    Tally tally = scanned.tally();
    return new IndexEntry(
        scanned.store(),
        scanned.content(),
        tally.total(Measure.FOUND_PACKETS) - tally.total(Measure.IDLE_PACKETS),
        tally.only(KEPT),
        subjects);
  }

  private static int bit(Subject subject) {
    return 1 << subject.ordinal();
  }

  /** The same entry, under the name and rank that its file has in another run. */
  IndexEntry as(int rank, InputFile file) {
    return new IndexEntry(store.as(rank, file), content, packets, tally, subjects);
  }

  public InputFile file() {
    return store.file();
  }

  Location location() {
    return file().location();
  }

  /** Whether the two are of one file, in one state. */
  boolean isSameAs(@Nullable IndexEntry other) {
    return other != null && file().isSameAs(other.file()) && content.equals(other.content);
  }

  boolean has(Subject subject, int day) {
    return (subjects.getOrDefault(day, 0) & bit(subject)) != 0;
  }

  Stream<LocalDate> days(Subject subject) {
    return subjects.keySet().stream().filter(day -> has(subject, day)).map(LocalDate::ofEpochDay);
  }

  /** The days whose shards hold it. That of 1970-01-01 takes a file with nothing in it. */
  Set<Integer> shards() {
    return subjects.isEmpty() ? Set.of(0) : subjects.keySet();
  }
}
