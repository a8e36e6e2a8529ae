package pdgs.table;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.avro.Schema;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageEncodingStats;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import pdgs.base.Failure;
import pdgs.base.FileFailure;
import pdgs.storage.Location;

/**
 * Looks at a product file's pages as they are stored, with no decoding. It uses the format's bare
 * structures, which load much sooner than parquet-java's reader.
 */
public record StoredPages(Location file, long size) {
  private static final int MAGIC_BYTES = 4;
  private static final byte[] MAGIC = {'P', 'A', 'R', '1'};
  private static final int ZSTD_MAGIC = 0xFD2FB528;
  private static final int ZSTD_CHECKSUM_FLAG = 4;

  private record Kind(PageType type, Encoding encoding) {}

  public static StoredPages of(Location file) {
    Location.Status status = file.status();
    return new StoredPages(file, status == null ? 0 : status.size());
  }

  /** What the user is told of a file that is not intact. */
  public static Failure damaged(Location file) {
    return new FileFailure(
        file.path(), "cannot read " + file + ": it is damaged; run 'pdgs verify'");
  }

  /** Whether the zstd frames have checksums. A file's are all alike, so the first tells. */
  public boolean hasFrameChecksums() {
    try (InputStream in = new BufferedInputStream(file.open(MAGIC_BYTES), 256)) {
      Util.readPageHeader(in);
      return littleEndian(in) == ZSTD_MAGIC && (in.read() & ZSTD_CHECKSUM_FLAG) != 0;
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  /** Whether some doubles have no range, as with a NaN, and are said to have no null. */
  public boolean deniesNullsBesideNaN() {
    try {
      return chunks().stream()
          .filter(chunk -> chunk.type == Type.DOUBLE && chunk.isSetStatistics())
          .map(ColumnMetaData::getStatistics)
          .anyMatch(stats -> !stats.isSetMin_value() && stats.null_count == 0);
    } catch (IOException | RuntimeException e) {
      // Whoever reads the rows meets the same footer, and reports it.
      return false;
    }
  }

  /** Reads the whole file: each page must have its CRC, and a header that the footer bears out. */
  public boolean areIntact() {
    try (PagesInput in = new PagesInput(file)) {
      for (ColumnMetaData chunk : chunks()) {
        if (!isIntact(chunk, in)) {
          return false;
        }
      }
      return true;
    } catch (Failure unreadable) {
      throw unreadable;
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  /** No checksum covers a page's header, so its counts and encodings are held to the footer's. */
  private static boolean isIntact(ColumnMetaData chunk, PagesInput in) throws IOException {
    long start =
        chunk.dictionary_page_offset > 0 ? chunk.dictionary_page_offset : chunk.data_page_offset;
    in.skipNBytes(start - in.position);
    Map<Kind, Integer> kinds = new HashMap<>();
    long values = 0;
    long plainBytes = 0;
    while (in.position < start + chunk.total_compressed_size) {
      long before = in.position;
      PageHeader header = Util.readPageHeader(in);
      plainBytes += in.position - before + header.uncompressed_page_size;
      int crc = in.crc(header.compressed_page_size);
      if (header.isSetCrc() && header.crc != crc) {
        return false;
      }
      Encoding encoding;
      if (header.isSetData_page_header()) {
        DataPageHeader data = header.data_page_header;
        values += data.num_values;
        encoding = data.encoding;
        if (!Stream.of(data.definition_level_encoding, data.repetition_level_encoding)
            .allMatch(chunk.encodings::contains)) {
          return false;
        }
      } else {
        encoding = header.dictionary_page_header.encoding;
      }
      kinds.merge(new Kind(header.type, encoding), 1, Integer::sum);
    }
    return values == chunk.num_values
        && plainBytes == chunk.total_uncompressed_size
        && (!chunk.isSetEncoding_stats() || kinds.equals(kinds(chunk)));
  }

  private static Map<Kind, Integer> kinds(ColumnMetaData chunk) {
    Map<Kind, Integer> kinds = new HashMap<>();
    for (PageEncodingStats each : chunk.encoding_stats) {
      kinds.put(new Kind(each.page_type, each.encoding), each.count);
    }
    return kinds;
  }

  /** The table's schema, as the footer has it. */
  public Schema schema() {
    try {
      return new Schema.Parser()
          .parse(
              footer().key_value_metadata.stream()
                  .filter(entry -> entry.key.equals(Table.SCHEMA_KEY))
                  .findFirst()
                  .orElseThrow()
                  .value);
    } catch (IOException | RuntimeException e) {
      throw Footer.damaged(file, e);
    }
  }

  /** A Parquet file with the same columns, and no rows. */
  public byte[] withoutRows() {
    try {
      ByteArrayOutputStream footer = new ByteArrayOutputStream();
      Util.writeFileMetaData(footer().setRow_groups(List.of()).setNum_rows(0), footer);
      return ByteBuffer.allocate(footer.size() + 2 * MAGIC_BYTES + Integer.BYTES)
          .order(ByteOrder.LITTLE_ENDIAN)
          .put(MAGIC)
          .put(footer.toByteArray())
          .putInt(footer.size())
          .put(MAGIC)
          .array();
    } catch (IOException | RuntimeException e) {
      throw Footer.damaged(file, e);
    }
  }

  private List<ColumnMetaData> chunks() throws IOException {
    return footer().row_groups.stream()
        .flatMap(group -> group.columns.stream())
        .map(ColumnChunk::getMeta_data)
        .toList();
  }

  FileMetaData footer() throws IOException {
    long end = size - MAGIC_BYTES - Integer.BYTES;
    int length = 0;
    if (end > 0) {
      try (InputStream in = file.open(end, Integer.BYTES)) {
        length = littleEndian(in);
      }
    }
    if (length <= 0 || length > end) {
      throw new IOException("no footer");
    }
    return Util.readFileMetaData(new ByteArrayInputStream(file.read(end - length, length)));
  }

  private static int littleEndian(InputStream in) throws IOException {
    return ByteBuffer.wrap(in.readNBytes(Integer.BYTES)).order(ByteOrder.LITTLE_ENDIAN).getInt();
  }

  /** A file from its start, with the position that the footer's offsets are held against. */
  private static final class PagesInput extends InputStream {
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    long position;

    PagesInput(Location file) {
      in = new BufferedInputStream(file.open(0));
    }

    @Override
    public int read() throws IOException {
      return read(buffer, 0, 1) < 0 ? -1 : buffer[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int count = in.read(into, at, length);
      position += Math.max(count, 0);
      return count;
    }

    int crc(int length) throws IOException {
      CRC32 crc = new CRC32();
      for (int left = length; left > 0; ) {
        int count = read(buffer, 0, Math.min(left, buffer.length));
        if (count < 0) {
          throw new IOException("a page runs past the end");
        }
        crc.update(buffer, 0, count);
        left -= count;
      }
      return (int) crc.getValue();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
