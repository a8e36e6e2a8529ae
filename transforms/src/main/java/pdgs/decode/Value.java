package pdgs.decode;

import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.FieldType;

/** A live view of one field of the last packet that a decoder read. */
public final class Value {
  private final Cursor cursor;
  private final int slot;
  private final FieldType.@Nullable Numeric type;

  Value(Cursor cursor, int slot, FieldType.@Nullable Numeric type) {
    this.cursor = cursor;
    this.slot = slot;
    this.type = type;
  }

  /** A number's raw value, or a time's GPS time. */
  public long raw() {
    return cursor.values[slot];
  }

  /** A number in engineering units; NaN if it is not available. */
  public double number() {
    if (type == null || type.isMissing(raw())) {
      return Double.NaN;
    }
    return type.calibration() instanceof Calibration.Contextual dated
        ? type.calibrated(dated.at(cursor.packetTime)).value(raw())
        : type.value(raw());
  }
}
