package pdgs.level0.index;

import java.io.Serializable;

/** Some rows of published level 0, to be read in place of the stores that they came from. */
public record PublishedSplit(IndexedSplit indexed, SourceStores sources) implements Serializable {}
