package pdgs.level1.join;

import pdgs.table.TableWriter;

/** Level 1 is computed some rows at a time, in arrays that stay in the processor's cache. */
final class Rows {
  static final int MAX = 256;

  private Rows() {}

  /** How many of the rows that are left to take next. */
  static int next(TableWriter table, long left) {
    return (int) Math.min(Math.min(MAX, table.room()), left);
  }
}
