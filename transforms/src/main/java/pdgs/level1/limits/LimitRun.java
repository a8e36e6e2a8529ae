package pdgs.level1.limits;

import pdgs.mission.layout.Limits;

/** Samples in a row that are out of limits in the same way. */
final class LimitRun {
  /** The longs of {@link #toRow}. */
  static final int SIZE = 7;

  final int series;
  final long start;
  final Limits.Severity severity;
  final Limits.Side side;
  final boolean isRaw;
  final int after;

  /** Whether it comes straight after its series' last run, with no sample within limits between. */
  final boolean follows;

  long end;
  long samples = 1;
  double threshold;
  double extreme;

  LimitRun(
      int series,
      long time,
      Limits.Severity severity,
      Limits.Side side,
      boolean isRaw,
      int after,
      boolean follows) {
    this.series = series;
    this.severity = severity;
    this.side = side;
    this.isRaw = isRaw;
    this.after = after;
    this.follows = follows;
    start = time;
    end = time;
  }

  boolean isLike(Limits.Severity otherSeverity, Limits.Side otherSide) {
    return severity == otherSeverity && side == otherSide;
  }

  void extend(long until, long more, double limit, double value) {
    end = until;
    samples += more;
    if (side == Limits.Side.LOW ? value < extreme : side == Limits.Side.HIGH && value > extreme) {
      extreme = value;
      threshold = limit;
    }
  }

  long[] toRow() {
    long kind =
        (long) after << 16
            | severity.ordinal() << 8
            | side.ordinal() << 2
            | (isRaw ? 2 : 0)
            | (follows ? 1 : 0);
    return new long[] {
      series,
      kind,
      start,
      end,
      samples,
      Double.doubleToRawLongBits(threshold),
      Double.doubleToRawLongBits(extreme)
    };
  }

  /** The run in a row, as one of another series. */
  static LimitRun of(long[] rows, int at, int series) {
    int kind = (int) rows[at + 1] & 0xFFFF;
    LimitRun run =
        new LimitRun(
            series,
            rows[at + 2],
            Limits.Severity.values()[kind >> 8],
            Limits.Side.values()[(kind >> 2) & 3],
            (kind & 2) != 0,
            (int) (rows[at + 1] >> 16),
            (kind & 1) != 0);
    run.end = rows[at + 3];
    run.samples = rows[at + 4];
    run.threshold = Double.longBitsToDouble(rows[at + 5]);
    run.extreme = Double.longBitsToDouble(rows[at + 6]);
    return run;
  }
}
