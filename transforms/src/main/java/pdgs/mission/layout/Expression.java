package pdgs.mission.layout;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * A count or size: integer arithmetic on earlier fields, and on {@code rest}, the bytes left before
 * the checksum.
 */
public sealed interface Expression {
  String REST = "rest";

  /** The bit of the packet that is next to be read. */
  String HERE = "@here";

  /** The bit after the packet's last. */
  String END = "@end";

  int MAX_LENGTH = 200;

  /**
   * Evaluates, saturating far above any packet's size. Division rounds down, and by zero gives -1.
   */
  long evaluate(ToLongFunction<String> values);

  /** Whether a name stands for a place in the packet, and not for a field. */
  static boolean isPlace(String name) {
    return name.equals(REST) || name.equals(HERE) || name.equals(END);
  }

  /** The names that it uses. */
  Stream<String> names();

  default OptionalLong constant() {
    return names().findAny().isPresent()
        ? OptionalLong.empty()
        : OptionalLong.of(evaluate(name -> 0));
  }

  /** A whole number. */
  record Constant(long value) implements Expression {
    @Override
    public long evaluate(ToLongFunction<String> values) {
      return value;
    }

    @Override
    public Stream<String> names() {
      return Stream.empty();
    }
  }

  /** An earlier field's raw value. */
  record Name(String name) implements Expression {
    @Override
    public long evaluate(ToLongFunction<String> values) {
      return values.applyAsLong(name);
    }

    @Override
    public Stream<String> names() {
      return Stream.of(name);
    }
  }

  /** An earlier field's calibrated value; far below any size unless that is a whole number. */
  record Calibrated(String name, Calibration calibration) implements Expression {
    @Override
    public long evaluate(ToLongFunction<String> values) {
      double value = calibration.apply((double) values.applyAsLong(name));
      return Math.abs(value - Math.rint(value)) < 1e-6 ? Math.round(value) : -(1L << 48);
    }

    @Override
    public Stream<String> names() {
      return Stream.of(name);
    }
  }

  /** The value of the first case whose conditions hold; with none -1, which is no size. */
  record Lookup(List<Case> cases) implements Expression {
    public record Case(List<Condition> when, Expression value) {
      public Case(List<Condition> when, long value) {
        this(when, new Constant(value));
      }
    }

    @Override
    public long evaluate(ToLongFunction<String> values) {
      for (Case each : cases) {
        if (Condition.allHold(each.when, values)) {
          return each.value.evaluate(values);
        }
      }
      return -1;
    }

    @Override
    public Stream<String> names() {
      return cases.stream()
          .flatMap(
              each -> Stream.concat(each.when.stream().map(Condition::field), each.value.names()))
          .distinct();
    }
  }

  /** One of {@code + - * /}, or {@code >} for the greater. */
  record Operation(Expression left, char operator, Expression right) implements Expression {
    @Override
    public long evaluate(ToLongFunction<String> values) {
      double a = (double) left.evaluate(values);
      double b = (double) right.evaluate(values);
      double result =
          switch (operator) {
            case '+' -> a + b;
            case '-' -> a - b;
            case '*' -> a * b;
            case '>' -> Math.max(a, b);
            default -> b == 0 ? -1 : Math.floor(a / b);
          };
      return (long) Math.max(-0x1p50, Math.min(result, 0x1p50));
    }

    @Override
    public Stream<String> names() {
      return Stream.concat(left.names(), right.names());
    }
  }
}
