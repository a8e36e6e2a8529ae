package pdgs.level1.assembly;

import java.io.Serializable;
import pdgs.storage.Spill;

/**
 * One batch's pieces of one assembly.
 *
 * @param first when the earliest is filed
 */
public record Pieces(String assembly, int day, long first, long last, Spill rows)
    implements Serializable {}
