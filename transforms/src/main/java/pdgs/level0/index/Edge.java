package pdgs.level0.index;

import java.io.Serializable;
import pdgs.ingest.store.ScanPoint;
import pdgs.level0.Anchors;

/**
 * All that one split hands to the next: the scanner's place, and where to file what has no time.
 */
public record Edge(ScanPoint point, Anchors anchors) implements Serializable {}
