package pdgs.decode;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.FieldType;
import pdgs.table.Column;

/** Reads the first option whose conditions hold, and leaves the cursor where it was. */
record ChoiceReader(List<Option> options, List<Column> columns) implements Reader {
  record Option(Predicate<Cursor> holds, FieldType type, Reader reader) {}

  @Override
  public @Nullable FieldType typeAt(Cursor cursor, FieldType declared) {
    Option option = choose(cursor);
    return option == null ? null : option.type;
  }

  private @Nullable Option choose(Cursor cursor) {
    for (Option option : options) {
      if (option.holds.test(cursor)) {
        return option;
      }
    }
    return null;
  }

  @Override
  public void skip(Cursor cursor) {
    long bit = cursor.bit;
    Option option = choose(cursor);
    if (option != null) {
      option.reader.skip(cursor);
    }
    cursor.bit = bit;
  }

  @Override
  public void read(Cursor cursor, int repetition) {
    long bit = cursor.bit;
    Option option = choose(cursor);
    if (option == null) {
      for (Column column : columns) {
        column.repeat(repetition, 1);
        column.addNull();
      }
    } else {
      option.reader.read(cursor, repetition);
    }
    cursor.bit = bit;
  }
}
