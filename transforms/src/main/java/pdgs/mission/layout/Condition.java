package pdgs.mission.layout;

import java.util.Collection;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A test of a field's raw value: it holds if the value lies in one of the ranges. */
public record Condition(String field, List<Range> ranges) {
  /** Both ends are included. */
  public record Range(long low, long high) {}

  public static Condition oneOf(String field, Collection<? extends Number> values) {
    return new Condition(
        field, values.stream().map(v -> new Range(v.longValue(), v.longValue())).toList());
  }

  public static Condition is(String field, long value) {
    return new Condition(field, List.of(new Range(value, value)));
  }

  static boolean allHold(List<Condition> conditions, ToLongFunction<String> values) {
    for (Condition each : conditions) {
      if (!each.holds(values.applyAsLong(each.field))) {
        return false;
      }
    }
    return true;
  }

  public boolean holds(long value) {
    for (int i = 0; i < ranges.size(); i++) {
      if (value >= ranges.get(i).low && value <= ranges.get(i).high) {
        return true;
      }
    }
    return false;
  }

  /** Whether no packet can pass both. */
  public boolean excludes(Condition other) {
    return field.equals(other.field)
        && ranges.stream()
            .allMatch(
                own ->
                    other.ranges.stream()
                        .allMatch(its -> own.high < its.low || its.high < own.low));
  }

  /** Whether no packet can pass both lists. */
  public static boolean exclude(List<Condition> some, List<Condition> others) {
    return some.stream().anyMatch(test -> others.stream().anyMatch(test::excludes));
  }

  public static List<Condition> both(List<Condition> some, List<Condition> others) {
    return Stream.concat(some.stream(), others.stream()).distinct().toList();
  }

  /** A value for which the condition holds. */
  public long example() {
    return ranges.get(0).low;
  }

  @Override
  public String toString() {
    return field
        + " "
        + ranges.stream()
            .map(r -> r.low == r.high ? "" + r.low : r.low + ".." + r.high)
            .collect(Collectors.joining(", "));
  }
}
