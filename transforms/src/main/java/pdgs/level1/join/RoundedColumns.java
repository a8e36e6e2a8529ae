package pdgs.level1.join;

import pdgs.table.DoubleColumn;
import pdgs.table.TableWriter;

/** The columns of a computed vector or quaternion, which are null where it is NaN. */
final class RoundedColumns {
  private final Grid grid;
  private final DoubleColumn[] columns;
  private final double[] rounded = new double[Rows.MAX];

  RoundedColumns(TableWriter table, Grid grid, String... names) {
    this.grid = grid;
    columns = table.reals(names);
  }

  /** Adds the first {@code count} values of each part. */
  void add(int count, double[]... parts) {
    for (int part = 0; part < parts.length; part++) {
      System.arraycopy(parts[part], 0, rounded, 0, count);
      grid.round(rounded, count);
      columns[part].addAllUnlessNaN(rounded, count);
    }
  }
}
