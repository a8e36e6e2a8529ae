package pdgs.assembly;

import pdgs.table.TableWriter;

/** One row of an assembled table. */
public interface Item {
  /** The piece that gives the row its time and its day. */
  Piece first();

  boolean isComplete();

  /**
   * Adds every column but {@code time}, {@code gps_ns} and {@code complete}, and returns about how
   * many bytes that took.
   */
  long write(TableWriter table);
}
