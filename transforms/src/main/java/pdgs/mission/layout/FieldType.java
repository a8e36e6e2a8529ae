package pdgs.mission.layout;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;
import pdgs.base.Endianness;
import pdgs.time.TimeCode;

/** What a field's bits mean. */
public sealed interface FieldType {
  /** The size, where it is the same in every packet. */
  OptionalLong fixedBits();

  /** Whether it only changes where the next field starts. */
  default boolean isMove() {
    return this instanceof Spare || this instanceof Back || this instanceof Seek;
  }

  /** The type of one value, inside any lists. */
  default FieldType leaf() {
    return this instanceof Repeated list ? list.element.leaf() : this;
  }

  /** The numbers that one of its values can be; none if those are no numbers. */
  default List<Numeric> numbers() {
    if (leaf() instanceof Choice choice) {
      return choice.options.stream().flatMap(option -> option.type.numbers().stream()).toList();
    }
    return leaf() instanceof Numeric number ? List.of(number) : List.of();
  }

  /** Whether its values have names, in a column beside its own. */
  default boolean hasNames() {
    return false;
  }

  /** How a number's bits are laid out. Signed is two's complement, and float is IEEE 754. */
  enum Form {
    UNSIGNED,
    SIGNED,
    SIGN_MAGNITUDE,
    ONES_COMPLEMENT,
    FLOAT,
    MIL_1750A,
    FLAG;

    public boolean isSigned() {
      return this == SIGNED || this == SIGN_MAGNITUDE || this == ONES_COMPLEMENT;
    }

    public boolean isReal() {
      return this == FLOAT || this == MIL_1750A;
    }
  }

  /**
   * A number of 1 to 64 bits.
   *
   * @param missing the raw value that means "not available"
   * @param names the names of raw values
   */
  record Numeric(
      Form form,
      int bits,
      Endianness order,
      @Nullable Calibration calibration,
      @Nullable Long missing,
      Map<Long, String> names)
      implements FieldType {
    public static Numeric plain(Form form, int bits) {
      return new Numeric(form, bits, Endianness.Usual.BIG, null, null, Map.of());
    }

    public Numeric calibrated(@Nullable Calibration other) {
      return new Numeric(form, bits, order, other, missing, names);
    }

    public Numeric named(Map<Long, String> others) {
      return new Numeric(form, bits, order, calibration, missing, others);
    }

    @Override
    public boolean hasNames() {
      return !names.isEmpty();
    }

    @Override
    public OptionalLong fixedBits() {
      return OptionalLong.of(bits);
    }

    /** The raw value: an integer, or a float's bits. */
    public long read(byte[] data, long bit) {
      long raw =
          order == Endianness.Usual.BIG ? Bits.read(data, bit, bits) : order.read(data, bit, bits);
      return form.isSigned() ? signed(raw) : raw;
    }

    private long signed(long raw) {
      long extended = Bits.signExtend(raw, bits);
      if (form == Form.SIGNED || extended >= 0) {
        return extended;
      }
      return form == Form.ONES_COMPLEMENT ? extended + 1 : (1L << (bits - 1)) - raw;
    }

    /**
     * Reads {@code count} values end to end, of a type that an int holds. Whole 16-bit words, which
     * most detectors give, have a loop of their own.
     */
    public void readAll(byte[] data, long bit, int[] into, int first, int count) {
      if (bits == 16
          && bit % 8 == 0
          && order == Endianness.Usual.BIG
          && (form == Form.SIGNED || form == Form.UNSIGNED)) {
        Bits.readWords(
            data, (int) (bit / 8), form == Form.SIGNED ? -1 : 0xFFFF, into, first, count);
      } else {
        for (int i = 0; i < count; i++) {
          into[first + i] = (int) read(data, bit + (long) i * bits);
        }
      }
    }

    /** Reads the value at one bit of each of {@code count} packets. */
    public void readEach(byte[] data, int[] starts, int count, long bit, long[] into) {
      if (order == Endianness.Usual.BIG) {
        for (int i = 0; i < count; i++) {
          into[i] = Bits.read(data, 8L * starts[i] + bit, bits);
        }
      } else {
        for (int i = 0; i < count; i++) {
          into[i] = order.read(data, 8L * starts[i] + bit, bits);
        }
      }
      for (int i = 0; form.isSigned() && i < count; i++) {
        into[i] = signed(into[i]);
      }
    }

    public void write(byte[] data, long bit, long raw) {
      order.write(data, bit, bits, raw);
    }

    /** The value in engineering units. */
    public double value(long raw) {
      return calibration == null ? uncalibrated(raw) : calibration.apply(uncalibrated(raw));
    }

    /** The same of the first {@code count} raw values. */
    public void valueEach(long[] raws, int count, double[] into) {
      for (int i = 0; i < count; i++) {
        into[i] = uncalibrated(raws[i]);
      }
      if (calibration != null) {
        calibration.applyEach(into, count);
      }
    }

    /** The number that a raw value is, before any calibration. */
    public double uncalibrated(long raw) {
      double value = (double) raw;
      if (form == Form.FLOAT) {
        value = Reals.ieee(raw, bits);
      } else if (form == Form.MIL_1750A) {
        value = Reals.mil1750a(raw, bits);
      } else if (raw < 0 && form == Form.UNSIGNED) {
        value = 2 * (double) ((raw >>> 1) | (raw & 1));
      }
      return value;
    }

    public boolean isMissing(long raw) {
      return (missing != null && missing == raw)
          || (calibration instanceof Calibration.Partial && !Double.isFinite(value(raw)));
    }

    public boolean canBeMissing() {
      return missing != null
          || calibration instanceof Calibration.Partial
          || (calibration instanceof Calibration.Contextual contexts && contexts.isPartial());
    }

    public Storage storage() {
      if (form.isReal() || calibration != null) {
        return Storage.DOUBLE;
      }
      if (form == Form.FLAG) {
        return Storage.BOOLEAN;
      }
      int signedBits = form.isSigned() ? bits : bits + 1;
      return signedBits <= 32 ? Storage.INT : signedBits <= 64 ? Storage.LONG : Storage.DECIMAL;
    }
  }

  /** The column type that holds a number. There are no unsigned ones. */
  enum Storage {
    BOOLEAN,
    INT,
    LONG,
    DECIMAL,
    DOUBLE
  }

  /** An instant, on the on-board clock unless it is a receiver's own GPS time. */
  record Time(TimeCode code, boolean onBoardClock) implements FieldType {
    @Override
    public OptionalLong fixedBits() {
      return OptionalLong.of(code.bits());
    }
  }

  /**
   * Bytes kept whole, or text: UTF-8 that ends at its first zero byte, unless it has a {@code
   * form}.
   */
  record Bytes(Expression size, boolean text, @Nullable TextForm form) implements FieldType {
    public Bytes(Expression size, boolean text) {
      this(size, text, null);
    }

    @Override
    public OptionalLong fixedBits() {
      return times(size.constant(), 8);
    }
  }

  /** Bits that hold nothing. */
  record Spare(Expression bits) implements FieldType {
    @Override
    public OptionalLong fixedBits() {
      return bits.constant();
    }
  }

  /** A move to a bit of the packet that only the packet can tell. */
  record Seek(Expression bit) implements FieldType {
    @Override
    public OptionalLong fixedBits() {
      return OptionalLong.empty();
    }
  }

  /** An integer that is worked out, for other fields to refer to. It takes no room. */
  record Computed(Expression value) implements FieldType {
    @Override
    public OptionalLong fixedBits() {
      return OptionalLong.of(0);
    }
  }

  /** A step back, to read some bits again. */
  record Back(long bits) implements FieldType {
    @Override
    public OptionalLong fixedBits() {
      return OptionalLong.of(-bits);
    }
  }

  /**
   * The first option whose conditions hold, or else null. The options are all times, or all numbers
   * of one storage. It takes no room, as their sizes may differ.
   */
  record Choice(List<Option> options) implements FieldType {
    public record Option(List<Condition> when, FieldType type) {}

    @Override
    public boolean hasNames() {
      return options.stream().anyMatch(option -> option.type.hasNames());
    }

    @Override
    public OptionalLong fixedBits() {
      return OptionalLong.of(0);
    }
  }

  /** Fields that make one struct. */
  record Group(List<Field> fields) implements FieldType {
    @Override
    public OptionalLong fixedBits() {
      return Placement.nexts(fields, 0).get(fields.size());
    }
  }

  /**
   * A list: {@code extent} elements, or as many as fill {@code extent} bytes.
   *
   * @param strideBits from one element's start to the next's, or zero if they lie end to end
   */
  record Repeated(FieldType element, Expression extent, boolean inBytes, long strideBits)
      implements FieldType {
    public Repeated(FieldType element, Expression extent, boolean inBytes) {
      this(element, extent, inBytes, 0);
    }

    public Repeated of(FieldType other) {
      return new Repeated(other, extent, inBytes, strideBits);
    }

    @Override
    public OptionalLong fixedBits() {
      OptionalLong each = element.fixedBits();
      OptionalLong count = extent.constant();
      if (each.isEmpty() || count.isEmpty() || strideBits == 0 || count.getAsLong() == 0) {
        return each.isEmpty() ? each : times(count, inBytes ? 8 : each.getAsLong());
      }
      return OptionalLong.of(times(count, strideBits).getAsLong() - strideBits + each.getAsLong());
    }
  }

  /** Saturates far above any packet's size, so that nested counts cannot overflow. */
  private static OptionalLong times(OptionalLong count, long factor) {
    return count.isEmpty()
        ? count
        : OptionalLong.of((long) Math.min((double) count.getAsLong() * (double) factor, 0x1p40));
  }
}
