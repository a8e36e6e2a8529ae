package pdgs.decode;

import java.util.List;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;

/** Notes a field as it is stepped over. */
record FieldFinder(String path, Field field, Reader reader, int slot, List<FoundField> found)
    implements Reader {
  @Override
  public void skip(Cursor cursor) {
    long bit = cursor.bit;
    reader.skip(cursor);
    FieldType type = reader.typeAt(cursor, field.type());
    if (type != null) {
      // A choice leaves the cursor where it was.
      long bits = reader instanceof ChoiceReader ? type.fixedBits().orElse(0) : cursor.bit - bit;
      found.add(
          new FoundField(
              path,
              field.withType(type),
              slot < 0 ? 0 : cursor.values[slot],
              bit - cursor.start + cursor.shift,
              bits));
    }
  }

  @Override
  public void read(Cursor cursor, int repetition) {
    skip(cursor);
  }
}
