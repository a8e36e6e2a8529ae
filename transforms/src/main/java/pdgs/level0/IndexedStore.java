package pdgs.level0;

import java.io.Serializable;
import java.util.List;
import pdgs.base.Tally;

/** A store's content as sorted extents, with the count of what was left out of them. */
public record IndexedStore(List<Extent> extents, Tally tally) implements Serializable {}
