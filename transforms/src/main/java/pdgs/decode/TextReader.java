package pdgs.decode;

import java.util.HexFormat;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;
import pdgs.mission.layout.TextForm;
import pdgs.table.TextColumn;

/** Reads text that has a character set, a terminator or a leading length of its own. */
final class TextReader implements Reader {
  private final TextForm form;
  private final ToLongFunction<Cursor> size;
  private final String path;
  private final @Nullable TextColumn column;
  private final byte[] terminator;

  TextReader(TextForm form, ToLongFunction<Cursor> size, String path, @Nullable TextColumn column) {
    this.form = form;
    this.size = size;
    this.path = path;
    this.column = column;
    terminator = HexFormat.of().parseHex(form.terminator());
  }

  @Override
  public void skip(Cursor cursor) {
    step(cursor);
  }

  @Override
  public void read(Cursor cursor, int repetition) {
    long start = cursor.bit + form.lengthBits();
    byte[] bytes = new byte[step(cursor)];
    if (column != null) {
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) Bits.read(cursor.data, start + 8L * i, 8);
      }
      String text = new String(bytes, form.charset());
      column.repeat(repetition, 1);
      column.add(text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0)));
    }
  }

  /** Steps over the field, and returns the bytes of its text. */
  private int step(Cursor cursor) {
    long start = cursor.bit;
    long room = size.applyAsLong(cursor);
    cursor.skip(8 * room, path);
    long length = room;
    long used = room;
    if (form.lengthBits() > 0) {
      length =
          form.lengthBits() > 8 * room ? room : Bits.read(cursor.data, start, form.lengthBits());
      used = length + form.lengthBits() / 8;
    } else if (terminator.length > 0) {
      length = find(cursor.data, start, room);
      used = length + (form.selfSized() ? terminator.length : 0);
    }
    if (used > room) {
      throw new LayoutMismatch(path + " does not end within its room");
    }
    if (form.selfSized()) {
      cursor.bit = start + 8 * used;
    }
    return (int) length;
  }

  private long find(byte[] data, long start, long room) {
    int unit =
        form.charset().name().startsWith("UTF-16")
            ? 2
            : form.charset().name().startsWith("UTF-32") ? 4 : 1;
    for (long at = 0; at + terminator.length <= room; at += unit) {
      int same = 0;
      while (same < terminator.length
          && (byte) Bits.read(data, start + 8 * (at + same), 8) == terminator[same]) {
        same++;
      }
      if (same == terminator.length) {
        return at;
      }
    }
    return room;
  }
}
