package pdgs.table;

import java.io.Serializable;
import pdgs.storage.Location;

/**
 * Some rows of one table's day, as a Parquet file in the scratch folder.
 *
 * @param order its place among the day's parts
 */
public record Part(String table, int day, long order, Location file, long rows, long bytes)
    implements Serializable {}
