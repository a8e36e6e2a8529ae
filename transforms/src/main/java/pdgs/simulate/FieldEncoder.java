package pdgs.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;
import pdgs.base.Failure;
import pdgs.mission.Mission;
import pdgs.mission.layout.AssembledTime;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Form;
import pdgs.mission.layout.Tag;
import pdgs.time.TimeCode;

/**
 * Writes fields' bits, from given values or at random. It is the decoder's inverse, on the same
 * model.
 */
public final class FieldEncoder {
  /** The most that a random count, or an open-ended field, takes. */
  private static final int MAX_RANDOM_COUNT = 4;

  /** That of a time code with four bytes of seconds and three of fraction. */
  public static final long PREAMBLE = 0x2F;

  private final Mission mission;
  private final SplittableRandom random;

  /** Each field that gives a size, and the least value for which that is not negative. */
  private final Map<String, Long> counts = new HashMap<>();

  private final Map<String, List<Condition>> choices = new HashMap<>();
  private final Map<String, Long> raw = new HashMap<>();
  private final Set<String> hiddenPeeks = new HashSet<>();

  /** Peeked fields lie over later ones, so they are written last. */
  private final List<Runnable> peeked = new ArrayList<>();

  private byte[] data = new byte[256];
  private long bit;
  private long written;
  private long time;

  FieldEncoder(Mission mission, List<Field> fields, SplittableRandom random) {
    this.mission = mission;
    this.random = random;
    fields.forEach(this::index);
  }

  /** Finds the fields that size or select others, which cannot be left to chance. */
  private void index(Field field) {
    if (field.peek() && field.hidden()) {
      hiddenPeeks.add(field.name());
    }
    field
        .when()
        .forEach(
            condition ->
                choices
                    .computeIfAbsent(condition.field(), name -> new ArrayList<>())
                    .add(condition));
    FieldType type = field.type();
    for (; type instanceof FieldType.Repeated list; type = list.element()) {
      index(list.extent());
    }
    if (type instanceof FieldType.Bytes bytes) {
      index(bytes.size());
    }
    if (type instanceof FieldType.Spare spare) {
      index(spare.bits());
    }
    if (type instanceof FieldType.Group group) {
      group.fields().forEach(this::index);
    }
  }

  private void index(Expression size) {
    long least =
        LongStream.range(0, 256)
            .filter(value -> size.evaluate(name -> value) >= 0)
            .findFirst()
            .orElse(0);
    size.names().forEach(name -> counts.merge(name, least, Math::max));
  }

  void start() {
    Arrays.fill(data, 0, (int) ((written + 7) / 8), (byte) 0);
    bit = 0;
    written = 0;
    peeked.clear();
  }

  /** The packet, with room for a trailer. */
  byte[] finish(int trailer) {
    peeked.forEach(Runnable::run);
    return Arrays.copyOf(data, (int) ((bit + 7) / 8) + trailer);
  }

  void encode(List<Field> fields, Function<String, @Nullable Object> values) {
    for (Field field : fields) {
      if (!field.when().isEmpty() && !isPresent(field)) {
        raw.remove(field.name());
        continue;
      }
      if (field.tag() != null) {
        encodeTagged(field, field.tag(), values.apply(field.name()));
        continue;
      }
      long before = bit;
      bit = field.at() == null ? bit : field.at();
      if (!field.peek()) {
        encode(field.name(), field.type(), values.apply(field.name()));
      } else {
        if (field.type() instanceof FieldType.Numeric number) {
          peek(field.name(), number, values.apply(field.name()));
        } else if (field.type() instanceof FieldType.Group group) {
          peekNames(group);
        }
        bit = before;
      }
    }
  }

  /**
   * A hidden peek may be of the packet's length, which is written last. Other peeks take it to suit
   * them.
   */
  private boolean isPresent(Field field) {
    return field.when().stream()
        .allMatch(
            test ->
                (field.peek() && hiddenPeeks.contains(test.field()))
                    || test.holds(raw.getOrDefault(test.field(), 0L)));
  }

  private void encodeTagged(Field field, Tag tag, @Nullable Object value) {
    long at = advance(8L + 8L * tag.lengthBytes());
    long start = bit;
    if (field.type() instanceof FieldType.Time) {
      encode("", FieldType.Numeric.plain(Form.UNSIGNED, 8), PREAMBLE);
    }
    encode(field.name(), field.type(), value);
    Bits.write(data, at, 8, tag.id());
    Bits.write(data, at + 8, 8 * tag.lengthBytes(), (bit - start) / 8);
  }

  /** Gives known values to a peeked group's named members, as far as those lie end to end. */
  private void peekNames(FieldType.Group group) {
    for (Field member : group.fields()) {
      OptionalLong bits = member.type().fixedBits();
      if (bits.isEmpty() || member.at() != null || member.peek() || !member.when().isEmpty()) {
        return;
      }
      if (member.type() instanceof FieldType.Numeric number && !number.names().isEmpty()) {
        peek(member.name(), number, null);
      }
      bit += bits.getAsLong();
    }
  }

  private void peek(String name, FieldType.Numeric number, @Nullable Object value) {
    long at = bit;
    if (at + number.bits() <= written) {
      raw.put(name, number.read(data, at));
    } else if (value != null
        || counts.containsKey(name)
        || choices.containsKey(name)
        || !number.names().isEmpty()) {
      long chosen = choose(name, number, value);
      peeked.add(
          () -> {
            if (at + number.bits() <= written) {
              number.write(data, at, chosen);
            }
          });
    }
  }

  private void encode(String name, FieldType type, @Nullable Object value) {
    if (type instanceof FieldType.Numeric number) {
      long at = advance(number.bits());
      number.write(data, at, choose(name, number, value));
    } else if (type instanceof FieldType.Time stamp) {
      time = value instanceof Long given ? given : time;
      writeTime(stamp, advance(stamp.code().bits()));
    } else if (type instanceof FieldType.Bytes bytes) {
      for (byte each : value instanceof byte[] given ? given : randomBytes(bytes)) {
        long at = advance(8);
        Bits.write(data, at, 8, each);
      }
    } else if (type instanceof FieldType.Spare spare) {
      advance(size(spare.bits()));
    } else if (type instanceof FieldType.Group group) {
      Map<?, ?> members = value instanceof Map<?, ?> given ? given : Map.of();
      encode(group.fields(), members::get);
    } else {
      encodeList(name, (FieldType.Repeated) type, value);
    }
  }

  private void encodeList(String name, FieldType.Repeated list, @Nullable Object value) {
    if (value instanceof List<?> given) {
      given.forEach(element -> encode(name, list.element(), element));
    } else if (value instanceof long[] samples
        && list.element() instanceof FieldType.Numeric number) {
      long at = advance((long) samples.length * number.bits());
      for (int i = 0; i < samples.length; i++) {
        number.write(data, at + (long) i * number.bits(), samples[i]);
      }
    } else if (list.element() instanceof FieldType.Numeric number
        && number.form() != Form.FLOAT
        && number.bits() >= 12
        && !list.inBytes()) {
      encodeSignal(number, size(list.extent()));
    } else {
      long size = size(list.extent());
      long end = bit + 8 * size;
      boolean exactBytes = list.inBytes() && !isOpenEnded(list.extent());
      for (long i = 0;
          exactBytes ? bit + Math.max(1, list.element().fixedBits().orElse(8)) <= end : i < size;
          i++) {
        encode(name, list.element(), null);
      }
    }
    if (list.inBytes()) {
      advance(-bit & 7);
    }
  }

  /** Samples as a detector gives them: a level, with six bits of noise. */
  private void encodeSignal(FieldType.Numeric number, long count) {
    long at = advance(count * number.bits());
    long level = random.nextLong() >>> (66 - number.bits());
    for (long i = 0; i < count; i++) {
      number.write(data, at + i * number.bits(), level + (random.nextInt() & 63));
    }
  }

  private void writeTime(FieldType.Time stamp, long at) {
    if (stamp.code() instanceof TimeCode.Unsegmented code) {
      code.write(data, at, stamp.onBoardClock() ? mission.clock().reading(time) : time);
    } else if (stamp.code() instanceof TimeCode.DaySegmented code) {
      code.write(data, at, time, mission.utc());
    } else if (stamp.code() instanceof AssembledTime) {
      throw new Failure(
          "a time that is made of other fields cannot be simulated; choose another --mission");
    }
  }

  private byte[] randomBytes(FieldType.Bytes bytes) {
    byte[] made = new byte[(int) size(bytes.size())];
    for (int i = 0; i < made.length; i++) {
      made[i] = (byte) (bytes.text() ? 'a' + random.nextInt(26) : random.nextInt());
    }
    return made;
  }

  private static boolean isOpenEnded(Expression size) {
    return size.names().anyMatch(Expression.REST::equals);
  }

  private long size(Expression size) {
    return isOpenEnded(size)
        ? random.nextInt(MAX_RANDOM_COUNT + 1)
        : Math.max(0, size.evaluate(name -> raw.getOrDefault(name, 0L)));
  }

  private long choose(String name, FieldType.Numeric number, @Nullable Object value) {
    long chosen;
    if (value instanceof Double real) {
      double unscaled =
          number.calibration() instanceof Calibration.Linear linear ? linear.invert(real) : real;
      chosen =
          number.form() != Form.FLOAT
              ? Math.round(unscaled)
              : number.bits() == 32
                  ? Float.floatToRawIntBits((float) unscaled)
                  : Double.doubleToRawLongBits(unscaled);
    } else {
      chosen = value instanceof Long given ? given : invent(name, number);
    }
    if (!counts.isEmpty() || !choices.isEmpty()) {
      raw.put(name, chosen);
    }
    return chosen;
  }

  private long invent(String name, FieldType.Numeric number) {
    List<Condition> conditions = choices.get(name);
    if (conditions != null) {
      return conditions.get(random.nextInt(conditions.size())).example();
    }
    if (!number.names().isEmpty()) {
      return number.names().keySet().stream()
          .skip(random.nextInt(number.names().size()))
          .findFirst()
          .orElseThrow();
    }
    Long least = counts.get(name);
    if (least != null) {
      return least
          + random.nextInt(Math.min(MAX_RANDOM_COUNT + 1, 1 << Math.min(number.bits(), 8)));
    }
    if (number.form() == Form.FLOAT) {
      return choose(name, number, 100 * random.nextDouble());
    }
    return random.nextLong() >>> (64 - number.bits());
  }

  /** Steps over some bits, making room for them, and returns the first. */
  private long advance(long bits) {
    bit += bits;
    written = Math.max(written, bit);
    if (bit / 8 + 16 > data.length) {
      data = Arrays.copyOf(data, (int) (bit / 4 + 16));
    }
    return bit - bits;
  }
}
