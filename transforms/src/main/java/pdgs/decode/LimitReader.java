package pdgs.decode;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pdgs.level1.limits.RunCollector;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Limits;
import pdgs.time.GpsTime;

/** Holds each value of a field against its limits, as it is read. */
final class LimitReader implements Reader {
  private static final long MILLISECOND = 1_000_000;

  private final Reader reader;
  private final FieldType declared;
  private final int slot;
  private final List<Limits.Check> checks;
  private final List<Predicate<Cursor>> applies;
  private final IntFunction<RunCollector.Series> seriesOfApid;
  private final long offsetNs;
  private final long stepNs;
  private RunCollector.@Nullable Series series;
  private int apid;

  /** Of the value in its packet. */
  private long index;

  LimitReader(
      Reader reader,
      Field field,
      int slot,
      List<Predicate<Cursor>> applies,
      IntFunction<RunCollector.Series> seriesOfApid) {
    this.reader = reader;
    this.slot = slot;
    this.applies = applies;
    this.seriesOfApid = seriesOfApid;
    declared = field.type().leaf();
    checks = requireNonNull(field.limits()).checks();
    offsetNs = MILLISECOND * Long.parseLong(field.notes().getOrDefault(Field.TIME_OFFSET_MS, "0"));
    stepNs = MILLISECOND * Long.parseLong(field.notes().getOrDefault(Field.TIME_STEP_MS, "0"));
  }

  Reader inner() {
    return reader;
  }

  /** The same for a number that is read elsewhere, and is in its slot by now. */
  Reader alone() {
    return new Reader() {
      @Override
      public void skip(Cursor cursor) {}

      @Override
      public void read(Cursor cursor, int repetition) {
        check(cursor, repetition);
      }
    };
  }

  @Override
  public void skip(Cursor cursor) {
    reader.skip(cursor);
  }

  @Override
  public void read(Cursor cursor, int repetition) {
    reader.read(cursor, repetition);
    check(cursor, repetition);
  }

  private void check(Cursor cursor, int repetition) {
    index = repetition == 0 ? 0 : index + 1;
    if (!(reader.typeAt(cursor, declared) instanceof FieldType.Numeric type)) {
      return;
    }
    long raw = cursor.values[slot];
    int tried = 0;
    boolean isUnknown = false;
    Limits.Check worst = null;
    Limits.Side worstSide = null;
    double worstValue = 0;
    for (int i = 0; i < checks.size(); i++) {
      Limits.Check check = checks.get(i);
      int severity = 1 << check.severity().ordinal();
      if ((tried & severity) != 0 || !applies.get(i).test(cursor)) {
        continue;
      }
      tried |= severity;
      double value = value(check.test(), type, raw);
      Limits.Side side = Double.isNaN(value) ? null : check.test().side(value, raw, type.names());
      isUnknown |= Double.isNaN(value);
      if (side != null && (worst == null || check.severity().compareTo(worst.severity()) > 0)) {
        worst = check;
        worstSide = side;
        worstValue = value;
      }
    }
    if (series == null || apid != cursor.apid) {
      apid = cursor.apid;
      series = seriesOfApid.apply(apid);
    }
    if (worst != null && worstSide != null) {
      series.out(
          cursor.packetTime == GpsTime.NONE
              ? GpsTime.NONE
              : cursor.packetTime + offsetNs + index * stepNs,
          worst,
          worstSide,
          worstValue);
    } else if (!isUnknown) {
      series.within();
    }
  }

  /** NaN if the sample has none. A raw value is there even beyond its calibration. */
  private static double value(Limits.Test test, FieldType.Numeric type, long raw) {
    if (test instanceof Limits.Range range && range.ofRaw()) {
      return atEnd(type.uncalibrated(raw), range, type);
    }
    if (type.isMissing(raw)) {
      return Double.NaN;
    }
    if (test instanceof Limits.Range range) {
      return type.calibration() == null ? atEnd(type.value(raw), range, type) : type.value(raw);
    }
    return type.uncalibrated(raw);
  }

  /** The float of 32 bits that is nearest to a limit equals it. */
  private static double atEnd(double value, Limits.Range range, FieldType.Numeric type) {
    if (type.form() != FieldType.Form.FLOAT
        || type.bits() != Float.SIZE
        || !Double.isFinite(value)) {
      return value;
    }
    return value == (float) range.low()
        ? range.low()
        : value == (float) range.high() ? range.high() : value;
  }
}
