package pdgs.table;

import java.io.Serializable;
import pdgs.storage.Location;

/**
 * The bytes from {@code start} up to {@code end} of a product file. The file's size and time tell
 * whether it is still the one in which they were found.
 */
public record RowGroup(Location file, long fileSize, long modifiedMillis, long start, long end)
    implements Serializable {}
