package pdgs.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.table.Column;

/** Reads a number whose calibration depends on values. The last choice always holds. */
record ContextReader(List<Choice> choices) implements Reader {
  record Choice(Predicate<Cursor> holds, Numeric type, NumberReader reader) {}

  static ContextReader of(
      Numeric number,
      Calibration.Contextual contexts,
      String path,
      int slot,
      ToIntFunction<String> slots,
      boolean inList,
      @Nullable Column column) {
    List<Calibration.Contextual.Case> cases = new ArrayList<>(contexts.cases());
    cases.add(new Calibration.Contextual.Case(List.of(), contexts.otherwise()));
    List<Choice> choices = new ArrayList<>();
    for (Calibration.Contextual.Case each : cases) {
      Predicate<Cursor> holds = cursor -> true;
      for (Condition condition : each.when()) {
        if (condition.field().equals(Calibration.Contextual.TIME)) {
          holds = holds.and(cursor -> condition.holds(cursor.packetTime));
        } else {
          int tested =
              condition.field().equals(Calibration.Contextual.SELF)
                  ? slot
                  : slots.applyAsInt(condition.field());
          holds = holds.and(cursor -> condition.holds(cursor.values[tested]));
        }
      }
      Numeric type = number.calibrated(each.calibration());
      choices.add(
          new Choice(holds, type, new NumberReader(type, path, slot, inList, column, null)));
    }
    return new ContextReader(choices);
  }

  @Override
  public FieldType typeAt(Cursor cursor, FieldType declared) {
    return choose(cursor).type;
  }

  private Choice choose(Cursor cursor) {
    int i = 0;
    while (!choices.get(i).holds.test(cursor)) {
      i++;
    }
    return choices.get(i);
  }

  @Override
  public void skip(Cursor cursor) {
    choices.get(0).reader.skip(cursor);
  }

  @Override
  public void read(Cursor cursor, int repetition) {
    // A context may test the number itself.
    long bit = cursor.bit;
    skip(cursor);
    cursor.bit = bit;
    choose(cursor).reader.read(cursor, repetition);
  }
}
