package pdgs.level1;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import pdgs.decode.LayoutDecoder;
import pdgs.decode.Value;
import pdgs.layout.Condition;

/** Tells whether the packet being decoded holds a valid sample, and counts those that do not. */
final class SampleChecks {
  private record Check(String cause, BooleanSupplier passes) {}

  private final LayoutDecoder decoder;
  private final List<Check> checks = new ArrayList<>();
  private final Consumer<String> dropped;

  /** {@code dropped} is given the cause of each, which is the first check that it fails. */
  SampleChecks(LayoutDecoder decoder, Consumer<String> dropped) {
    this.decoder = decoder;
    this.dropped = dropped;
  }

  SampleChecks needs(String cause, BooleanSupplier passes) {
    checks.add(new Check(cause, passes));
    return this;
  }

  /** A condition's cause is its field. */
  SampleChecks needs(List<Condition> conditions) {
    for (Condition condition : conditions) {
      Value value = decoder.value(condition.field());
      needs(condition.field(), () -> condition.holds(value.raw()));
    }
    return this;
  }

  boolean holds() {
    for (int i = 0; i < checks.size(); i++) {
      if (!checks.get(i).passes.getAsBoolean()) {
        dropped.accept(checks.get(i).cause);
        return false;
      }
    }
    return true;
  }
}
