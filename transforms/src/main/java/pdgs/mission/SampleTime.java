package pdgs.mission;

import pdgs.time.GpsTime;

/**
 * When an attitude sample or a solution holds.
 *
 * @param field the time field, or {@code time} for the header's
 * @param maxDelayNs how far that may be from its packet's time
 * @param isOnBoard whether it is read off the on-board clock, and is not GPS time itself
 */
public record SampleTime(String field, long maxDelayNs, boolean isOnBoard) {
  /** Where a sample stands: at its own time if that is believed, and else at its packet's. */
  public long standing(long own, long packet) {
    return own != GpsTime.NONE && packet != GpsTime.NONE && Math.abs(own - packet) > maxDelayNs
        ? packet
        : own;
  }
}
