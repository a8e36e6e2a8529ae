package pdgs.time;

/** Turns what a counting clock reads into GPS time. */
public interface Clock {
  /** A clock that counts GPS time itself. */
  Clock GPS = reading -> reading;

  /** The GPS time at a reading, both in nanoseconds. */
  long gpsNs(long reading);

  /**
   * What the clock reads at a time. Its rate is so near to one that a few corrections settle it.
   */
  default long reading(long gpsNs) {
    long reading = 0;
    for (int i = 0; i < 4; i++) {
      reading += gpsNs - gpsNs(reading);
    }
    return reading;
  }

  /** A clock that counts SI seconds from an epoch. */
  record Steady(long epochGpsNs) implements Clock {
    @Override
    public long gpsNs(long reading) {
      return epochGpsNs + reading;
    }
  }
}
