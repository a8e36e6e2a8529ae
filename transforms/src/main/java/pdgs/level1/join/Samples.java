package pdgs.level1.join;

import java.io.Serializable;
import pdgs.storage.Spill;

/**
 * Some of what one batch gives to one day's join.
 *
 * @param from the start of the times that it bears on
 * @param until their end
 * @param of for science and footprints, the sensor's place in the mission; for orbit numbers, their
 *     day
 */
public record Samples(int day, long from, long until, Kind kind, int of, Spill rows)
    implements Serializable {
  /** What the rows are. */
  public enum Kind {
    ATTITUDE,
    ORBIT,
    ORBIT_NUMBERS,
    CLOCK_REPORTS,
    /** The times of a sensor's packets. */
    SCIENCE,
    /** Its packets' samples, as {@link SampledPacket} has them. */
    FOOTPRINTS
  }
}
