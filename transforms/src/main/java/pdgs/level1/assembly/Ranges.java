package pdgs.level1.assembly;

import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;

/** Which parts of an item are there, in bytes or lines. */
public final class Ranges {
  private final NavigableMap<Long, Long> ends = new TreeMap<>();

  public void add(long start, long length) {
    ends.merge(start, start + length, Math::max);
  }

  /** The stretches below {@code total} that nothing covers: each one's start, and its length. */
  public SortedMap<Long, Long> missing(long total) {
    SortedMap<Long, Long> missing = new TreeMap<>();
    long covered = 0;
    for (Map.Entry<Long, Long> range : ends.headMap(total).entrySet()) {
      if (range.getKey() > covered) {
        missing.put(covered, range.getKey() - covered);
      }
      covered = Math.max(covered, range.getValue());
    }
    if (covered < total) {
      missing.put(covered, total - covered);
    }
    return missing;
  }

  /** Adds the row's {@code missing_ranges}. */
  public void writeMissing(long total, TableWriter table) {
    NumberColumn[] columns = table.numbers("missing_ranges.start", "missing_ranges.length");
    int repetition = 0;
    for (Map.Entry<Long, Long> range : missing(total).entrySet()) {
      for (NumberColumn column : columns) {
        column.repeat(repetition, 1);
      }
      columns[0].add(range.getKey());
      columns[1].add(range.getValue());
      repetition = 1;
    }
    for (int i = 0; repetition == 0 && i < columns.length; i++) {
      columns[i].repeat(0, 1);
      columns[i].addNull(0);
    }
  }
}
