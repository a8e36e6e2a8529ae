package pdgs.products;

import java.io.Serializable;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import pdgs.base.Digests;
import pdgs.storage.FileOutput;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.Part;
import pdgs.table.RowGroupCopier;

/** Joins the parts of a table's day into few, large files. */
public final class DayAssembler {
  /** A file takes parts until it has this size. */
  public static final long FILE_BYTES = 256L << 20;

  private DayAssembler() {}

  /** The parts of one file, which is the day's {@code number}th. */
  public record Plan(int number, List<Part> parts) implements Serializable {}

  /** Shares out parts of any tables and days among files. */
  public static List<Plan> plan(List<Part> parts, long fileBytes) {
    List<Plan> plans = new ArrayList<>();
    for (List<Part> day :
        parts.stream()
            .sorted(Comparator.comparingLong(Part::order))
            .collect(Collectors.groupingBy(part -> part.table() + "/" + part.day()))
            .values()) {
      int first = plans.size();
      long bytes = fileBytes;
      for (Part part : day) {
        if (bytes >= fileBytes) {
          plans.add(new Plan(plans.size() - first, new ArrayList<>()));
          bytes = 0;
        }
        plans.get(plans.size() - 1).parts.add(part);
        bytes += part.bytes();
      }
    }
    return plans;
  }

  public static ProductFile write(Plan plan, Scratch scratch) {
    List<Part> parts = plan.parts;
    Part first = parts.get(0);
    if (parts.size() == 1) {
      // It is a whole file already.
      first.file().sync();
      String sha256 = new InputFile("", first.file(), first.bytes(), 0).sha256();
      return new ProductFile(
          first.table(),
          first.day(),
          plan.number,
          first.file(),
          first.rows(),
          first.bytes(),
          sha256);
    }
    Location staged = scratch.newFile(first.table());
    MessageDigest sha = Digests.sha256();
    long bytes;
    try (FileOutput out = staged.create()) {
      out.digestWith(sha);
      RowGroupCopier.join(parts, out);
      bytes = out.position();
    }
    staged.sync();
    parts.forEach(part -> scratch.release(part.file()));
    return new ProductFile(
        first.table(),
        first.day(),
        plan.number,
        staged,
        parts.stream().mapToLong(Part::rows).sum(),
        bytes,
        Digests.hex(sha));
  }
}
