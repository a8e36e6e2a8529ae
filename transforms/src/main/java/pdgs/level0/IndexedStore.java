package pdgs.level0;

import java.io.Serializable;
import java.util.List;
import pdgs.base.Tally;

/**
 * Some or all of a store's content, as sorted extents.
 *
 * @param number by which its records refer to it
 * @param tally the count of the input, and of what was left out of the extents
 */
public record IndexedStore(int number, String name, List<ExtentList> extents, Tally tally)
    implements Serializable {}
