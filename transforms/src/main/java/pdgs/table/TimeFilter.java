package pdgs.table;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.apache.avro.generic.GenericRecord;
import org.apache.parquet.column.statistics.LongStatistics;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;

/**
 * Keeps the rows whose {@code time} is at or after {@code from} and before {@code until}. A null
 * time passes only {@link #ALL}. A table with no such column can be judged only by its days.
 */
public record TimeFilter(Instant from, Instant until) implements Serializable {
  public static final TimeFilter ALL = new TimeFilter(Instant.MIN, Instant.MAX);

  private static final String COLUMN = "time";

  public TimeFilter {
    if (from.isAfter(until)) {
      throw new Failure("from (" + from + ") is after until (" + until + "); swap them");
    }
  }

  /** The instant that a timestamp column's value stands for. */
  public static Instant instant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  public boolean touches(LocalDate day) {
    Instant start = day.atStartOfDay(ZoneOffset.UTC).toInstant();
    return touches(start, start.plus(1, ChronoUnit.DAYS).minusNanos(1));
  }

  boolean touches(BlockMetaData group) {
    LongStatistics times = range(group, COLUMN);
    return times == null || touches(instant(times.getMin()), instant(times.getMax()));
  }

  /** The least and greatest value of a column of times, if the footer has them. */
  static @Nullable LongStatistics range(BlockMetaData group, String name) {
    for (ColumnChunkMetaData column : group.getColumns()) {
      if (column.getPath().toDotString().equals(name)
          && column.getStatistics() instanceof LongStatistics times
          && times.hasNonNullValue()) {
        return times;
      }
    }
    return null;
  }

  private boolean touches(Instant first, Instant last) {
    return first.isBefore(until) && !last.isBefore(from) && from.isBefore(until);
  }

  boolean keeps(GenericRecord row) {
    return equals(ALL)
        || !row.hasField(COLUMN)
        || (row.get(COLUMN) instanceof Long micros && touches(instant(micros), instant(micros)));
  }
}
