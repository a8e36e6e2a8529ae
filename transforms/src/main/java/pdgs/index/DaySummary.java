package pdgs.index;

import java.time.LocalDate;
import pdgs.mission.PacketKind;

/**
 * What a split holds of one subject on one day. These make the archive's index.
 *
 * @param subject an APID, or one of the negative constants here
 * @param first the earliest time
 * @param digest for an APID, the last packet's count; otherwise a hash of the packets
 * @param destination an APID has a summary for each; otherwise {@link PacketKind#ABSENT}
 * @param packets for an APID, how many, not counting a copy that follows its packet
 */
public record DaySummary(
    int day, int subject, long first, long last, long digest, int destination, long packets) {
  /** Packets and rejects of any kind. */
  public static final int RECORDS = -1;

  /** Attitude samples and solutions, by their own times. */
  public static final int SAMPLES = -2;

  public static final int ORBIT_NUMBERS = -3;
  public static final int PIECES = -4;
  public static final int UNTIMED = -5;

  static final int LONGS = 7;

  public LocalDate date() {
    return LocalDate.ofEpochDay(day);
  }
}
