package pdgs.index;

import java.io.Serializable;
import pdgs.store.ScanPoint;

/** All that one split hands to the next: the scanner's place, and the last timed packet's time. */
record Edge(ScanPoint point, long anchor) implements Serializable {}
