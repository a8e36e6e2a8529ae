package pdgs.instruments.nomad;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.level1.assembly.Item;
import pdgs.level1.assembly.ItemBytes;
import pdgs.level1.assembly.Piece;
import pdgs.table.TableWriter;
import pdgs.time.GpsTime;

/**
 * One download from NOMAD's file system: a header, which is chunk 0, and numbered chunks of data.
 */
final class NomadFile implements Item {
  private static final String DATA = "file_data";

  /**
   * The most that a chunk holds, and so what a lost one is taken to have held unless others show
   * less.
   */
  private static final long FULL_CHUNK = 1015;

  private final NavigableMap<Long, Piece> chunks = new TreeMap<>();
  private Piece first;
  private @Nullable String warning;

  private NomadFile(Piece first) {
    this.first = first;
  }

  /** Chunks have no time, so a file's are one download until a chunk number comes again. */
  static List<NomadFile> of(List<Piece> pieces) {
    List<NomadFile> files = new ArrayList<>();
    Map<Long, NomadFile> latest = new HashMap<>();
    for (Piece piece : pieces) {
      NomadFile file = latest.get(piece.number("file_id"));
      if (file == null
          || !file.first.isNear(piece)
          || file.chunks.containsKey(piece.number("chunk_number"))) {
        file = new NomadFile(piece);
        latest.put(piece.number("file_id"), file);
        files.add(file);
      }
      file.chunks.put(piece.number("chunk_number"), piece);
      file.first = file.first.filedAt() == GpsTime.NONE ? piece : file.first;
    }
    return files;
  }

  @Override
  public Piece first() {
    return first;
  }

  private ItemBytes content() {
    ItemBytes data = new ItemBytes(DATA);
    long usual =
        chunks.subMap(1L, Math.max(1, chunks.lastKey())).values().stream()
            .mapToLong(data::length)
            .max()
            .orElse(FULL_CHUNK);
    long number = 0;
    for (Map.Entry<Long, Piece> chunk : chunks.tailMap(1L).entrySet()) {
      data.add(data.end() + usual * (chunk.getKey() - number - 1), chunk.getValue());
      number = chunk.getKey();
    }
    return data;
  }

  @Override
  public boolean isComplete() {
    Piece header = chunks.get(0L);
    return header != null && content().fills(header.number("used_bytes_temp_file"));
  }

  @Override
  public long write(TableWriter table) {
    Piece header = chunks.get(0L);
    ItemBytes data = content();
    long size = header == null ? -1 : header.number("used_bytes_temp_file");
    table.number("file_id").add(first.number("file_id"));
    table
        .text("name")
        .add(
            header == null
                ? null
                : new String(header.bytes("name_compressed_file"), UTF_8).split("\0", -1)[0]);
    table.number("size").addUnless(size, -1);
    table
        .number("checksum")
        .addUnless(header == null ? -1 : header.number("checksum_temp_file"), -1);
    long total = header == null ? data.end() : size;
    return data.write(total, table) + inflate(data.bytes(total), table);
  }

  /** Adds the row's {@code inflation} and {@code inflated}, and returns the bytes written. */
  private long inflate(byte @Nullable [] file, TableWriter table) {
    Inflation inflation =
        file == null
            ? new Inflation(Inflation.Status.TOO_LARGE, null)
            : Inflation.of(file, isComplete());
    String name = "file " + first.number("file_id");
    warning =
        switch (inflation.status()) {
          case DAMAGED -> name + " starts as zlib but does not inflate; data has it as sent";
          case TOO_LARGE ->
              name + " is not inflated, as it would pass " + Inflation.MAX_MIB + " MiB";
          default -> null;
        };
    table.text("inflation").add(Text.lower(inflation.status().name()));
    byte[] bytes = inflation.bytes();
    if (bytes == null) {
      table.bytes("inflated").addNull();
      return 0;
    }
    table.bytes("inflated").add(bytes, 0, bytes.length);
    return bytes.length;
  }

  @Override
  public Optional<String> warning() {
    return Optional.ofNullable(warning);
  }
}
