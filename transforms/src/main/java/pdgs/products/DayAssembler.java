package pdgs.products;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import pdgs.base.Digests;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.ParquetFiles;
import pdgs.table.Part;

/** Joins the parts of a table's day into few, large files. */
public final class DayAssembler {
  /** A file takes parts until it has this size. */
  public static final long FILE_BYTES = 256L << 20;

  private DayAssembler() {}

  public static List<ProductFile> assemble(List<Part> parts, Scratch scratch, long fileBytes) {
    List<ProductFile> files = new ArrayList<>();
    List<Part> pending = new ArrayList<>();
    long bytes = 0;
    for (Part part : parts.stream().sorted(Comparator.comparingLong(Part::order)).toList()) {
      if (bytes >= fileBytes) {
        files.add(write(pending, files.size(), scratch));
        pending.clear();
        bytes = 0;
      }
      pending.add(part);
      bytes += part.bytes();
    }
    files.add(write(pending, files.size(), scratch));
    return files;
  }

  private static ProductFile write(List<Part> parts, int number, Scratch scratch) {
    Part first = parts.get(0);
    Location staged = scratch.newFile(first.table());
    MessageDigest sha = Digests.sha256();
    long bytes;
    try (FileOutput out = staged.create()) {
      out.digestWith(sha);
      ParquetFiles.concatenate(parts, out);
      bytes = out.position();
    }
    staged.sync();
    return new ProductFile(
        first.table(),
        first.day(),
        number,
        staged,
        parts.stream().mapToLong(Part::rows).sum(),
        bytes,
        Digests.hex(sha));
  }
}
