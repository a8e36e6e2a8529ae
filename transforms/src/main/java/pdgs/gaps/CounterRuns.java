package pdgs.gaps;

import java.io.Serializable;
import pdgs.storage.Spill;

/** One batch's runs of one APID's counter. */
public record CounterRuns(int apid, Spill rows) implements Serializable {}
