package pdgs.index;

import java.io.Serializable;
import pdgs.level0.Anchors;
import pdgs.store.ScanPoint;

/**
 * All that one split hands to the next: the scanner's place, and where to file what has no time.
 */
public record Edge(ScanPoint point, Anchors anchors) implements Serializable {}
