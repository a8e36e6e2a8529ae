package pdgs.jobs.plan;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.ingest.store.PacketStore;
import pdgs.jobs.job.Job;
import pdgs.level0.index.DaySummary;
import pdgs.level0.index.SplitIndex;
import pdgs.level0.index.StoreIndex;
import pdgs.level0.index.Subject;
import pdgs.storage.Content;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.time.GpsTime;
import pdgs.time.UsedTimes;

/**
 * What the index keeps in memory of a store, or of a published file: all but its splits.
 *
 * @param packets duplicates included, and idle ones not
 * @param crcs the sum of their CRC-32Cs
 * @param tally its notes, and a published file's rows
 * @param subjects by day, a bit for each {@link Subject} that it has then
 * @param reader as {@link Job#readerDigest(UsedTimes)} gave it for its times
 */
public record IndexEntry(
    PacketStore store,
    Content content,
    long packets,
    long crcs,
    Tally tally,
    Map<Integer, Integer> subjects,
    UsedTimes times,
    String reader)
    implements Serializable {
  private static final Set<Measure> KEPT =
      Set.of(Measure.NOTES, Measure.CARRIED, Measure.CARRIED_REJECTS, Measure.UNREADABLE);

  public static IndexEntry of(StoreIndex scanned, Job job) {
    Map<Integer, Integer> subjects = new HashMap<>();
    long crcs = 0;
    for (SplitIndex split : scanned.splits()) {
      for (DaySummary summary : split.summaries()) {
        if (summary instanceof DaySummary.OfSubject of) {
          subjects.merge(of.day(), bit(of.subject()), (some, more) -> some | more);
        } else if (summary instanceof DaySummary.OfCounter of) {
          crcs += of.crcs();
        }
      }
    }
    Tally tally = scanned.tally();
    UsedTimes times =
        times(scanned.splits().stream().flatMap(split -> split.summaries().stream()).toList());
    return new IndexEntry(
        scanned.store(),
        scanned.content(),
        tally.total(Measure.FOUND_PACKETS) - tally.total(Measure.IDLE_PACKETS),
        crcs,
        tally.only(KEPT),
        subjects,
        times,
        job.readerDigest(times));
  }

  /** What has no time at all, or holds nothing, could come to have any. */
  static UsedTimes times(List<? extends DaySummary> summaries) {
    long first = summaries.stream().mapToLong(DaySummary::first).min().orElse(GpsTime.NONE);
    return first == GpsTime.NONE
        ? UsedTimes.ALL
        : new UsedTimes(
            first,
            summaries.stream().mapToLong(DaySummary::last).max().orElseThrow(),
            summaries.stream()
                .anyMatch(
                    each ->
                        each instanceof DaySummary.OfSubject of
                            && of.subject() == Subject.UNTIMED));
  }

  private static int bit(Subject subject) {
    return 1 << subject.ordinal();
  }

  /** The same entry, under the name and rank that its file has in another run. */
  IndexEntry as(int rank, InputFile file) {
    return new IndexEntry(
        store.as(rank, file), content, packets, crcs, tally, subjects, times, reader);
  }

  /** Tells a store by its packets, however it is compressed or framed. Empty if it has none. */
  public String packetSum() {
    return packets == 0 ? "" : packets + "-" + Long.toHexString(crcs);
  }

  public InputFile file() {
    return store.file();
  }

  Location location() {
    return file().location();
  }

  /** Whether the two are of one file, in one state. */
  boolean isSameAs(@Nullable IndexEntry other) {
    return other != null
        && file().isSameAs(other.file())
        && content.equals(other.content)
        && reader.equals(other.reader);
  }

  boolean has(Subject subject, int day) {
    return (subjects.getOrDefault(day, 0) & bit(subject)) != 0;
  }

  public Stream<LocalDate> days(Subject subject) {
    return subjects.keySet().stream().filter(day -> has(subject, day)).map(LocalDate::ofEpochDay);
  }

  /** The days whose shards hold it. That of 1970-01-01 takes a file with nothing in it. */
  Set<Integer> shards() {
    return subjects.isEmpty() ? Set.of(0) : subjects.keySet();
  }
}
