package pdgs.decode;

import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.FieldType;

/** A live view of one field of the last packet that a decoder read. */
public final class Value {
  private final long[] values;
  private final int slot;
  private final FieldType.@Nullable Numeric type;

  Value(long[] values, int slot, FieldType.@Nullable Numeric type) {
    this.values = values;
    this.slot = slot;
    this.type = type;
  }

  /** A number's raw value, or a time's GPS time. */
  public long raw() {
    return values[slot];
  }

  /** A number in engineering units; NaN if it is not available. */
  public double number() {
    return type == null || type.isMissing(raw()) ? Double.NaN : type.value(raw());
  }
}
