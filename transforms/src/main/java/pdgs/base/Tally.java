package pdgs.base;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What a piece of work counted, by measure, day and subject. The pieces add up to a run's summary.
 */
public final class Tally implements Serializable {
  /** The day of a count that belongs to the input rather than to a day of products. */
  public static final int NO_DAY = Integer.MIN_VALUE;

  /** What is counted. The subject is an APID for packets, and a store's name for bytes. */
  public enum Measure {
    INPUT_BYTES,
    PACKET_BYTES,
    DUPLICATE_BYTES,
    IDLE_BYTES,
    FRAMING_BYTES,
    REJECT_BYTES,
    /** Packets met in a store, duplicates and idle ones included; the subject is the store. */
    FOUND_PACKETS,
    /** The bytes that a scan rejected; the subject is the reason. */
    FOUND_REJECTS,
    /** Transfer frames read, and of them those with errors put right; the subject is the store. */
    FRAMES,
    CORRECTED_FRAMES,
    UNCORRECTABLE_FRAMES,
    /** Frames that their channel's counter skips, uncorrectable ones included. */
    LOST_FRAMES,
    /** What there is to say of a store or an item; the subject is its name and the note. */
    NOTES,
    PACKETS,
    DUPLICATES,
    IDLE_PACKETS,
    /** Packets that only published level 0 still has; the subject is their first store. */
    CARRIED,
    /** Of those, the ones that the mission cannot read. They are not among the packets. */
    UNREADABLE,
    CARRIED_REJECTS,
    /** Published packets that no store gives, dropped at the user's word. */
    WITHDRAWN,
    /** Published packets that their store, read again unchanged, does not give. */
    CORRECTED,
    /**
     * Nanoseconds in which a periodic table was due, and had no packet; the subject is the table.
     */
    DUE_NS,
    SILENT_NS,
    /** Packets with no absolute time. */
    UNTIMED,
    /** Packets whose time code cannot be a time. They are among the untimed. */
    INVALID_TIMES,
    /** Rows of {@code l0_gaps} that are losses, and then those of each other kind. */
    GAPS,
    RESTARTS,
    TIME_JUMPS,
    UNKNOWN_BREAKS,
    MISSING_PACKETS,
    /** Counters that are not the standard's; the subject is the habit and the APID. */
    COUNTER_HABITS,
    DECODED,
    /** Packets that no layout describes; the subject says what they are. */
    NO_LAYOUT,
    /** Packets that do not fit their layout; the subject is the table and the cause. */
    MISMATCHES,
    /** Packets that go on after their last field, and by how much; the subject is the table. */
    LONG_PACKETS,
    TRAILING_BYTES,
    /** The subjects are the earliest and latest GPS times of each batch's time fields. */
    FIELD_TIMES,
    /** Values that their enumeration does not name; the subject is the column. */
    UNNAMED_VALUES,
    /** Packets that two containers match; the subject is their tables. */
    SHARED_PACKETS,
    /** Batches in which segments were decoded one by one; the subject is the table. */
    UNJOINED_SEGMENTS,
    /** Groups of segments that give no row; the subject is the APID. */
    INCOMPLETE_GROUPS,
    /** Rows of {@code l1_limits}; the subject is the severity and the parameter. */
    OUT_OF_LIMITS,
    /**
     * Violations that {@code l1_limits} leaves out, though they may count; the subject is the
     * cause.
     */
    UNLISTED_VIOLATIONS,
    /** Reassembled items that lack pieces; the subject is the table. */
    INCOMPLETE_ITEMS,
    /** Samples that level 1 drops; the subject is the cause. */
    INVALID_SOLUTIONS,
    INVALID_ATTITUDES,
    /** Rows marked as outliers; the subject is the reason. */
    ORBIT_OUTLIERS,
    ATTITUDE_OUTLIERS,
    /** Rows of {@code l1_attitude} whose trackers are further apart than their noise. */
    STRAINED_ATTITUDES,
    /** The sums from which each pair of trackers' steady disagreement follows. */
    TRACKER_DIFFERENCES,
    /** Sound attitude samples that give the body no attitude; the subject is the cause. */
    UNUSED_ATTITUDES,
    /** Seconds in which a clock was not known to be in step; the subject says how. */
    CLOCK_SECONDS,
    /** Bridged outages whose sides do not meet without thrust. */
    ASSUMED_MANOEUVRES,
    /** Rows of {@code l1_orbit} whose number a reference leaves in doubt. */
    UNCOUNTED_ORBITS,
    /** Samples that were located; the subject is the instrument. */
    FOOTPRINTS,
    /** Those that were not; the subject is the cause. */
    UNLOCATED,
    /** Packets that do not meet their samples' {@code when}; the subject is the table. */
    UNSAMPLED_PACKETS,
    /** Packets whose samples' lists differ in length; the subject is the table. */
    UNEQUAL_LISTS,
    /** Attitude samples; the subject is their position status. */
    POSITIONS
  }

  private record Key(Measure measure, int day, String subject) implements Serializable {}

  private final HashMap<Key, Long> counts = new HashMap<>();

  public void add(Measure measure, int day, String subject, long count) {
    if (count != 0) {
      counts.merge(new Key(measure, day, subject), count, Long::sum);
    }
  }

  public void addAll(Tally other) {
    other.counts.forEach((key, count) -> counts.merge(key, count, Long::sum));
  }

  public long total(Measure measure) {
    return bySubject(measure).values().stream().mapToLong(Long::longValue).sum();
  }

  public SortedMap<String, Long> bySubject(Measure measure) {
    SortedMap<String, Long> totals = new TreeMap<>();
    counts.forEach(
        (key, count) -> {
          if (key.measure == measure) {
            totals.merge(key.subject, count, Long::sum);
          }
        });
    return totals;
  }

  public SortedMap<LocalDate, Tally> byDay() {
    SortedMap<LocalDate, Tally> days = new TreeMap<>();
    counts.forEach(
        (key, count) -> {
          if (key.day != NO_DAY) {
            days.computeIfAbsent(LocalDate.ofEpochDay(key.day), day -> new Tally())
                .counts
                .put(key, count);
          }
        });
    return days;
  }

  /** The counts of some measures. */
  public Tally only(Set<Measure> measures) {
    Tally kept = new Tally();
    kept.counts.putAll(counts);
    kept.counts.keySet().removeIf(key -> !measures.contains(key.measure));
    return kept;
  }

  /** The counts of some days. */
  public Tally only(Predicate<LocalDate> days) {
    Tally kept = new Tally();
    counts.forEach(
        (key, count) -> {
          if (key.day != NO_DAY && days.test(LocalDate.ofEpochDay(key.day))) {
            kept.counts.put(key, count);
          }
        });
    return kept;
  }
}
