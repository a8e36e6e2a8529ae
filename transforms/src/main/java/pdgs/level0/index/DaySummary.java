package pdgs.level0.index;

import java.io.Serializable;
import java.time.LocalDate;

/** Something that a split holds of one day. These make the archive's index. */
public sealed interface DaySummary extends Serializable {
  int day();

  /** The earliest time. */
  long first();

  long last();

  /**
   * Changes with whatever in it matters to a day. Manifests hold these, so the formula is fixed.
   */
  long fingerprint();

  default LocalDate date() {
    return LocalDate.ofEpochDay(day());
  }

  private static long fingerprint(long value, int number, long last) {
    return (value * 31 + number) * 0x9E3779B97F4A7C15L + last;
  }

  /** The records of one subject, and a hash of them. */
  record OfSubject(int day, Subject subject, long first, long last, long hash)
      implements DaySummary {
    @Override
    public long fingerprint() {
      return DaySummary.fingerprint(hash, subject.number, last);
    }
  }

  /**
   * The packets of one APID and destination.
   *
   * @param packets how many, not counting a copy that follows its packet
   * @param crcs the sum of those packets' CRC-32C
   */
  record OfCounter(
      int day,
      int apid,
      int destination,
      long first,
      long last,
      int lastCount,
      long packets,
      long crcs)
      implements DaySummary {
    /** A packet that the next day's follow matters by its time and count alone. */
    @Override
    public long fingerprint() {
      return DaySummary.fingerprint(lastCount, apid, last);
    }
  }
}
