package pdgs.level0;

import java.io.Serializable;
import java.util.List;
import pdgs.base.Tally;
import pdgs.framing.ScanPoint;

/**
 * What a split holds, given how its scan was entered.
 *
 * @param firstTime the time of its first timed packet, or {@link GpsTime#NONE}
 */
public record ScannedSplit(
    Split split, Edge entry, Edge exit, long firstTime, List<Extent> extents, Tally tally)
    implements Serializable {
  /**
   * All that one split hands to the next: the scanner's place, and the last timed packet's time.
   */
  record Edge(ScanPoint point, long anchor) implements Serializable {}
}
