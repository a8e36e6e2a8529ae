package pdgs.time;

/** Turns what a counting clock reads into GPS time. */
public interface Clock {
  /** A clock that counts GPS time itself. */
  Clock GPS = new Steady(0);

  /** The GPS time at a reading, both in nanoseconds; or {@link GpsTime#NONE} if it has none. */
  long gpsNs(long reading);

  /** What the clock reads at a time. */
  long reading(long gpsNs);

  /** A clock that counts SI seconds from an epoch. */
  record Steady(long epochGpsNs) implements Clock {
    @Override
    public long gpsNs(long reading) {
      return epochGpsNs + reading;
    }

    @Override
    public long reading(long gpsNs) {
      return gpsNs - epochGpsNs;
    }
  }

  /**
   * A clock that counts days of 86,400 s, from the UTC whose {@link GpsTime#reading} is {@code
   * epoch}.
   */
  record Posix(long epoch, Utc utc) implements Clock {
    @Override
    public long gpsNs(long reading) {
      long since = epoch + reading;
      return utc.startOf(GpsTime.EPOCH_DAY + Math.floorDiv(since, GpsTime.DAY))
          + Math.floorMod(since, GpsTime.DAY);
    }

    @Override
    public long reading(long gpsNs) {
      return gpsNs - utc.offset(gpsNs) - epoch;
    }
  }
}
