package pdgs.decode;

import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.FieldType;

/**
 * Reads one field into its columns. A packet whose size varies is first walked with {@link #skip},
 * so that {@link #read} never fails with half a row written.
 */
interface Reader {
  /** Steps over the field, noting raw values. Throws {@link LayoutMismatch} if it does not fit. */
  void skip(Cursor cursor);

  /** Steps over all of a packet's fields, and returns its {@link Cursor#trailingBytes}. */
  default long walk(Cursor cursor) {
    skip(cursor);
    return cursor.trailingBytes();
  }

  /** Reads the field. {@code repetition} is Parquet's level for its first value. */
  void read(Cursor cursor, int repetition);

  /**
   * The type of the value just read or stepped over, if the packet chooses it; null if it chose
   * none.
   */
  default @Nullable FieldType typeAt(Cursor cursor, FieldType declared) {
    return declared;
  }

  /** Reads a list's {@code count} elements, at least one. */
  default void readList(Cursor cursor, int count, int firstRepetition, int repetition) {
    for (int i = 0; i < count; i++) {
      read(cursor, i == 0 ? firstRepetition : repetition);
    }
  }
}
