package pdgs.mission;

import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Placement;

/** An integer at a fixed bit of a packet. */
public record FixedInteger(FieldType.Numeric type, int bit) {
  /** The probe of a placed field, or null if there is none of that name or it is no number. */
  public static @Nullable FixedInteger of(Placement placement, String name) {
    Placement.Placed placed = placement.fields().get(name);
    return placed != null
            && placed.type() instanceof FieldType.Numeric number
            && placed.bit() < Integer.MAX_VALUE
        ? new FixedInteger(number, (int) placed.bit())
        : null;
  }

  public long read(byte[] data, int packet) {
    return type.read(data, 8L * packet + bit);
  }

  /** The bytes that a packet needs to hold it. */
  int reach() {
    return (bit + type.bits() + 7) / 8;
  }
}
