package pdgs.level0.index;

import java.io.Serializable;
import pdgs.ingest.store.ScanPoint;
import pdgs.level0.FilingTimes;

/**
 * All that one split hands to the next: the scanner's place, and where to file what has no time.
 */
public record ScanState(ScanPoint point, FilingTimes filingTimes) implements Serializable {}
