package pdgs.level1;

import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.screening.OutlierReason;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;

/** The columns {@code outlier} and {@code outlier_reason}, and the count of each reason. */
final class OutlierColumns {
  private final NumberColumn flag;
  private final TextColumn reason;
  private final long[] counts = new long[OutlierReason.values().length];

  OutlierColumns(TableWriter table) {
    flag = table.number("outlier");
    reason = table.text("outlier_reason");
  }

  void add(@Nullable OutlierReason outlier) {
    flag.add(outlier == null ? 0 : 1);
    reason.add(outlier == null ? null : outlier.label());
    if (outlier != null) {
      counts[outlier.ordinal()]++;
    }
  }

  void count(Tally tally, Tally.Measure measure, int day) {
    for (OutlierReason each : OutlierReason.values()) {
      tally.add(measure, day, each.label(), counts[each.ordinal()]);
    }
  }
}
