package pdgs.level1.join;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.flight.screening.OutlierReason;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;

/** The columns {@code outlier} and {@code outlier_reason}, and the count of each reason. */
final class OutlierColumns {
  private final NumberColumn flag;
  private final TextColumn reason;
  private final long[] flags = new long[Rows.MAX];
  private final long[] counts = new long[OutlierReason.values().length];

  OutlierColumns(TableWriter table) {
    flag = table.number("outlier");
    reason = table.text("outlier_reason");
  }

  /** Adds some rows, whose reasons are given by their numbers. */
  void add(int count, IntFunction<@Nullable OutlierReason> reasons) {
    for (int from = 0, to = 0; from < count; from = to) {
      OutlierReason outlier = reasons.apply(from);
      for (; to < count && reasons.apply(to) == outlier; to++) {
        flags[to] = outlier == null ? 0 : 1;
      }
      reason.add(outlier == null ? null : outlier.label(), to - from);
      if (outlier != null) {
        counts[outlier.ordinal()] += to - from;
      }
    }
    flag.addAll(flags, 0, count);
  }

  void count(Tally tally, Tally.Measure measure, int day) {
    for (OutlierReason each : OutlierReason.values()) {
      tally.add(measure, day, each.label(), counts[each.ordinal()]);
    }
  }
}
