package pdgs.level0;

import java.io.Serializable;
import java.util.List;
import pdgs.storage.Stored;

/**
 * One task's packets: some batches in a row, of one day.
 *
 * @param number the next task has the next, as a rule
 * @param inPlace whether its tables are large enough to be files of their own
 */
public record PacketBatch(int day, long number, boolean inPlace, List<Stored<BatchPlan>> plans)
    implements Serializable {}
