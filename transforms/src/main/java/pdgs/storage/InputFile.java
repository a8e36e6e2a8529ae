package pdgs.storage;

import java.io.Serializable;

/**
 * A file that the user's inputs name.
 *
 * @param name its path below the input folder, or its whole path where two would be the same
 */
public record InputFile(String name, Location location, long size, long modifiedMillis)
    implements Serializable {}
