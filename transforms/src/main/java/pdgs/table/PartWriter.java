package pdgs.table;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.jspecify.annotations.Nullable;
import pdgs.base.Digests;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;

/**
 * Writes one task's row groups, of any tables. Each is a part in the task's shared file, to be
 * copied into a product. Or, where the task has enough rows to fill files, a table's row groups go
 * straight into one that can be published.
 */
public final class PartWriter implements AutoCloseable {
  /** A file takes row groups until it has this size. */
  public static final long FILE_BYTES = 256L << 20;

  /**
   * Smaller row groups are cheap to copy, and a database's thousands of tables must not each hold a
   * file open.
   */
  private static final int MIN_IN_PLACE = 1 << 19;

  private final Scratch scratch;
  private final SharedFile shared;
  private final boolean inPlace;
  private final Map<String, OpenPart> open = new HashMap<>();
  private final List<Part> parts = new ArrayList<>();

  /** With {@code inPlace}, all its row groups must be of one day, and come in order. */
  public PartWriter(Scratch scratch, SharedFile shared, boolean inPlace) {
    this.scratch = scratch;
    this.shared = shared;
    this.inPlace = inPlace;
  }

  /** Writes some rows as a part in a scratch file of its own. No rows give no part. */
  public static List<Part> alone(TableWriter rows, Scratch scratch, int day, long order) {
    try (SharedFile file = new SharedFile(scratch.newFile(rows.table().name()));
        PartWriter parts = new PartWriter(scratch, file, false)) {
      parts.add(rows, day, order);
      return parts.finish();
    }
  }

  /** Writes a table's rows as a row group. No rows give none. */
  public void add(TableWriter rows, int day, long order) {
    if (rows.rows() == 0) {
      return;
    }
    String table = rows.table().name();
    OpenPart part = open.get(table);
    if (part == null && inPlace && rows.bytes() >= MIN_IN_PLACE) {
      Location file = scratch.newStaged(table);
      part = new OpenPart(rows, day, order, file, file.create(), Digests.sha256());
      open.put(table, part);
    } else if (part == null) {
      part = new OpenPart(rows, day, order, shared.location(), shared.out(), null);
    }
    part.add(rows);
    if (part.sha == null || part.out.position() >= FILE_BYTES) {
      parts.add(part.finish());
      open.remove(table);
    }
  }

  /** The parts can be read once the shared file is closed. */
  public List<Part> finish() {
    open.values().forEach(part -> parts.add(part.finish()));
    open.clear();
    return parts;
  }

  @Override
  public void close() {
    open.values().forEach(part -> part.out.close());
  }

  private static final class OpenPart {
    final FileOutput out;

    /** Null in the shared file. */
    final @Nullable MessageDigest sha;

    private final Table table;
    private final int day;
    private final long order;
    private final Location file;
    private final long offset;
    private final ParquetFileWriter writer;
    private long rows;

    OpenPart(
        TableWriter first,
        int day,
        long order,
        Location file,
        FileOutput out,
        @Nullable MessageDigest sha) {
      this.day = day;
      this.order = order;
      this.file = file;
      this.out = out;
      this.sha = sha;
      table = first.table();
      offset = out.position();
      if (sha != null) {
        out.digestWith(sha);
      }
      writer = ParquetFiles.start(out, first.schema());
    }

    void add(TableWriter group) {
      group.writeTo(writer);
      rows += group.rows();
    }

    Part finish() {
      long indexStart = out.position() - offset;
      ParquetFiles.end(writer, table);
      long bytes = out.position() - offset;
      if (sha != null) {
        out.close();
      }
      return new Part(
          table.name(),
          day,
          order,
          file,
          offset,
          rows,
          bytes,
          indexStart,
          sha == null ? "" : Digests.hex(sha));
    }
  }
}
