package pdgs.gaps;

import java.io.Serializable;
import pdgs.storage.Spill;

/** Some of one APID's gaps on one day. */
public record Gaps(int day, int apid, Spill rows) implements Serializable {}
