package pdgs.level0.gaps;

import java.io.Serializable;
import pdgs.storage.Spill;

/**
 * Some runs of one APID, for the search of one day.
 *
 * @param day the day that they are for, which only {@link Role#OWN} ones are of
 */
public record CounterRuns(int day, int apid, Role role, Spill rows) implements Serializable {
  /** What the runs are to that day. */
  public enum Role {
    /** One batch's. */
    OWN,
    /** The end of an earlier day, or the start of the next. */
    MARGIN,
    /** All that a far day has: packets that may be this day's, with a bit of their stamp wrong. */
    FLIPPED,
    /** The same, of a sparse day with few busy ones between, however its stamps are wrong. */
    NEAREST
  }
}
