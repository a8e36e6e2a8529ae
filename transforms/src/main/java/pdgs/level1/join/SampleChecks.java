package pdgs.level1.join;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import pdgs.decode.LayoutDecoder;
import pdgs.decode.Value;
import pdgs.mission.layout.Condition;

/** Tells whether the packet being decoded holds a valid sample, and counts those that do not. */
final class SampleChecks {
  /** The condition's field names the cause. */
  private record Check(LongSupplier value, Condition condition) {}

  private final LayoutDecoder decoder;
  private final List<Check> checks = new ArrayList<>();
  private final Consumer<String> dropped;

  /** {@code dropped} is given the cause of each, which is the first check that it fails. */
  SampleChecks(LayoutDecoder decoder, Consumer<String> dropped) {
    this.decoder = decoder;
    this.dropped = dropped;
  }

  /** A value, if the mission has it, must be at least this. */
  SampleChecks needs(String cause, @Nullable Value value, long least) {
    if (value != null) {
      checks.add(
          new Check(
              value::raw,
              new Condition(cause, List.of(new Condition.Range(least, Long.MAX_VALUE)))));
    }
    return this;
  }

  /** Each applies if the layout or its header has the field. */
  SampleChecks needs(List<Condition> conditions) {
    conditions.forEach(
        each -> decoder.raw(each.field()).ifPresent(value -> checks.add(new Check(value, each))));
    return this;
  }

  /** A field that a packet lacks reads zero, as it does to the layout's own conditions. */
  SampleChecks needsEvenIfOptional(List<Condition> conditions) {
    conditions.forEach(
        each ->
            checks.add(
                new Check(
                    decoder.raw(each.field()).orElseGet(() -> decoder.value(each.field())::raw),
                    each)));
    return this;
  }

  boolean holds() {
    for (int i = 0; i < checks.size(); i++) {
      Check each = checks.get(i);
      if (!check(each.condition.field(), each.condition.holds(each.value.getAsLong()))) {
        return false;
      }
    }
    return true;
  }

  boolean check(String cause, boolean passes) {
    if (!passes) {
      dropped.accept(cause);
    }
    return passes;
  }
}
