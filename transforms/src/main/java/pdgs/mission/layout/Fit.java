package pdgs.mission.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;

/** Tells by size alone whether a packet can have some fields, for layouts that name no packets. */
public final class Fit {
  private final List<Field> fields;
  private final int startBit;
  private final int optionalBytes;
  private final OptionalLong fixedEnd;

  /** The fields may leave {@code optionalBytes} over. */
  public Fit(List<Field> fields, int startBit, int optionalBytes) {
    this.fields = fields;
    this.startBit = startBit;
    this.optionalBytes = optionalBytes;
    fixedEnd = Placement.of(fields, startBit).end();
  }

  /** Where only decoding could tell, as with text that ends itself, it is taken to fit. */
  public boolean holds(byte[] data, int packet, int length) {
    long end = 8L * length;
    if (fixedEnd.isPresent()) {
      return fills(end - fixedEnd.getAsLong());
    }
    Map<String, Long> values = new HashMap<>(Map.of(Expression.END, end));
    ToLongFunction<String> value = name -> values.getOrDefault(name, 0L);
    long next = startBit;
    for (Field field : fields) {
      if (!Condition.allHold(field.when(), value)) {
        continue;
      }
      long bit = field.at() == null ? next : field.at();
      values.put(Expression.REST, (end - bit) >> 3);
      values.put(Expression.HERE, bit);
      if (field.type() instanceof FieldType.Computed computed) {
        values.put(field.name(), computed.value().evaluate(value));
      }
      double bits = bits(field.type(), value);
      if (Double.isNaN(bits)) {
        return true;
      }
      if (bits
              < (field.type() instanceof FieldType.Back || field.type() instanceof FieldType.Seek
                  ? (double) -bit
                  : 0)
          || bits > (double) (end - bit)) {
        return false;
      }
      if (field.type() instanceof FieldType.Numeric number) {
        values.put(field.name(), number.read(data, 8L * packet + bit));
      } else if (field.type() instanceof FieldType.Group group) {
        Placement.of(group.fields(), bit)
            .fields()
            .forEach(
                (member, at) -> {
                  if (at.type() instanceof FieldType.Numeric number) {
                    values.put(
                        field.name() + "." + member, number.read(data, 8L * packet + at.bit()));
                  }
                });
      }
      next = field.peek() ? next : bit + (long) bits;
    }
    return fills(end - next);
  }

  private boolean fills(long bitsLeft) {
    return bitsLeft >> 3 == 0 || bitsLeft >> 3 == optionalBytes;
  }

  /** A double cannot overflow. NaN is a size that is not known. */
  private static double bits(FieldType type, ToLongFunction<String> value) {
    if (type instanceof FieldType.Seek seek) {
      return (double) (seek.bit().evaluate(value) - value.applyAsLong(Expression.HERE));
    }
    if (type instanceof FieldType.Spare spare) {
      return (double) spare.bits().evaluate(value);
    }
    if (type instanceof FieldType.Bytes bytes
        && (bytes.form() == null || !bytes.form().selfSized())) {
      return 8 * (double) bytes.size().evaluate(value);
    }
    if (type instanceof FieldType.Repeated list) {
      double extent = (double) list.extent().evaluate(value);
      double each = bits(list.element(), value);
      if (list.strideBits() > 0 && extent > 0) {
        return (extent - 1) * (double) list.strideBits() + each;
      }
      return !list.inBytes() ? extent * each : 8 * extent % each >= 8 ? -1 : 8 * extent;
    }
    return type.fixedBits().isPresent() ? (double) type.fixedBits().getAsLong() : Double.NaN;
  }
}
