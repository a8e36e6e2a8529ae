package pdgs.decode;

import java.util.List;
import pdgs.mission.layout.Field;

/** Notes a field as it is stepped over. */
record FieldFinder(String path, Field field, Reader reader, int slot, List<FoundField> found)
    implements Reader {
  @Override
  public void skip(Cursor cursor) {
    long bit = cursor.bit;
    reader.skip(cursor);
    if (reader instanceof ChoiceReader choice) {
      ChoiceReader.Option chosen = choice.choose(cursor);
      if (chosen != null) {
        found.add(
            new FoundField(
                path,
                field.withType(chosen.type()),
                cursor.values[slot],
                bit - cursor.start,
                chosen.type().fixedBits().orElse(0)));
      }
      return;
    }
    found.add(
        new FoundField(
            path,
            reader instanceof ContextReader context
                ? field.withType(context.typeAt(cursor))
                : field,
            slot < 0 ? 0 : cursor.values[slot],
            bit - cursor.start + cursor.shift,
            cursor.bit - bit));
  }

  @Override
  public void read(Cursor cursor, int repetition) {
    skip(cursor);
  }
}
