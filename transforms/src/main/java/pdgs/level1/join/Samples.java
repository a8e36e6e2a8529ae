package pdgs.level1.join;

import java.io.Serializable;
import pdgs.storage.Spill;

/**
 * What one batch gives to one window of the join.
 *
 * @param of for science, the sensor's place in the mission; for orbit numbers, their day
 */
public record Samples(long window, Kind kind, int of, Spill rows) implements Serializable {
  /** What the rows are. */
  public enum Kind {
    ATTITUDE,
    ORBIT,
    ORBIT_NUMBERS,
    /** The times of a sensor's packets. */
    SCIENCE
  }
}
