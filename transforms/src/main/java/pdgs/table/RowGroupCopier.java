package pdgs.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.OffsetIndex;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import pdgs.storage.FileInput;
import pdgs.storage.FileOutput;

/**
 * Joins parts into one file by copying their row groups and page indexes, with no decoding. It uses
 * the format's bare structures: parquet-java's copy would drop the indexes, or build them again.
 */
public final class RowGroupCopier {
  private static final byte[] MAGIC = {'P', 'A', 'R', '1'};

  /**
   * A row group that has been copied.
   *
   * @param shift how far it has moved
   * @param tail what followed it in its part, from the byte {@code tailStart} on
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Copied(RowGroup group, long shift, long tailStart, byte[] tail) {}

  private final FileOutput out;
  private final byte[] buffer = new byte[1 << 18];

  private RowGroupCopier(FileOutput out) {
    this.out = out;
  }

  public static void join(List<Part> parts, FileOutput out) {
    try {
      new RowGroupCopier(out).join(parts);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void join(List<Part> parts) throws IOException {
    out.write(MAGIC);
    FileMetaData footer = new FileMetaData();
    List<Copied> all = new ArrayList<>();
    for (Part part : parts) {
      long shift = out.position() - MAGIC.length;
      byte[] tail = copy(part);
      int end = tail.length - MAGIC.length - Integer.BYTES;
      int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt(end);
      footer = Util.readFileMetaData(new ByteArrayInputStream(tail, end - length, length));
      for (RowGroup group : footer.row_groups) {
        group.setOrdinal((short) all.size()).setFile_offset(group.file_offset + shift);
        all.add(new Copied(group, shift, part.indexStart(), tail));
      }
    }
    for (Copied copied : all) {
      copied.group.columns.forEach(chunk -> copyColumnIndex(chunk, copied));
    }
    for (Copied copied : all) {
      for (ColumnChunk chunk : copied.group.columns) {
        move(chunk, copied);
      }
    }
    footer.setRow_groups(all.stream().map(Copied::group).toList());
    footer.setNum_rows(parts.stream().mapToLong(Part::rows).sum());
    long start = out.position();
    Util.writeFileMetaData(footer, out);
    int length = Math.toIntExact(out.position() - start);
    out.write(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(length).array());
    out.write(MAGIC);
  }

  /** Copies a part's row groups, and gives what follows them. */
  private byte[] copy(Part part) {
    try (FileInput in =
        part.file().open(part.offset() + MAGIC.length, part.bytes() - MAGIC.length)) {
      for (long left = part.indexStart() - MAGIC.length; left > 0; left -= buffer.length) {
        int length = (int) Math.min(left, buffer.length);
        in.readFully(buffer, 0, length);
        out.write(buffer, 0, length);
      }
      byte[] tail = new byte[Math.toIntExact(part.bytes() - part.indexStart())];
      in.readFully(tail, 0, tail.length);
      return tail;
    }
  }

  private void copyColumnIndex(ColumnChunk chunk, Copied from) {
    if (chunk.isSetColumn_index_offset()) {
      int at = (int) (chunk.column_index_offset - from.tailStart);
      chunk.setColumn_index_offset(out.position());
      out.write(from.tail, at, chunk.column_index_length);
    }
  }

  /** Points a chunk at its pages' new places, and writes its offset index. */
  private void move(ColumnChunk chunk, Copied from) throws IOException {
    ColumnMetaData pages = chunk.meta_data;
    pages.data_page_offset += from.shift;
    if (pages.isSetDictionary_page_offset()) {
      pages.dictionary_page_offset += from.shift;
    }
    OffsetIndex index =
        Util.readOffsetIndex(
            new ByteArrayInputStream(
                from.tail,
                (int) (chunk.offset_index_offset - from.tailStart),
                chunk.offset_index_length));
    index.page_locations.forEach(page -> page.offset += from.shift);
    chunk.setOffset_index_offset(out.position());
    Util.writeOffsetIndex(index, out);
    chunk.setOffset_index_length((int) (out.position() - chunk.offset_index_offset));
  }
}
