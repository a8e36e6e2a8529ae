package pdgs.products;

import java.io.Serializable;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import pdgs.base.Digests;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.Part;
import pdgs.table.RowGroupCopier;

/** Joins the parts of a table's day into few, large files. */
public final class DayAssembler {
  /**
   * In a large day, a staged part of at least this share of a file's size stays a file of its own.
   */
  private static final int STANDING_SHARE = 16;

  private DayAssembler() {}

  /** The parts of one file, which is the day's {@code number}th. */
  public record Plan(int number, List<Part> parts) implements Serializable {}

  /**
   * Shares out parts of any tables and days among files. A table's day under {@code fileBytes} is
   * one.
   */
  public static List<Plan> plan(List<Part> parts, long fileBytes) {
    List<Plan> plans = new ArrayList<>();
    for (List<Part> day :
        parts.stream()
            .sorted(Comparator.comparingLong(Part::order))
            .collect(Collectors.groupingBy(part -> part.table() + "/" + part.day()))
            .values()) {
      int first = plans.size();
      boolean large = day.stream().mapToLong(Part::bytes).sum() >= fileBytes;
      long bytes = fileBytes;
      for (Part part : day) {
        boolean stands = large && part.isStaged() && part.bytes() >= fileBytes / STANDING_SHARE;
        if (stands || bytes >= fileBytes) {
          plans.add(new Plan(plans.size() - first, new ArrayList<>()));
          bytes = 0;
        }
        plans.get(plans.size() - 1).parts.add(part);
        bytes += stands ? fileBytes : part.bytes();
      }
    }
    return plans;
  }

  public static ProductFile write(Plan plan, Scratch scratch) {
    List<Part> parts = plan.parts;
    Part first = parts.get(0);
    if (parts.size() == 1 && first.isStaged()) {
      first.file().sync();

      return new ProductFile(
          first.table(),
          first.day(),
          plan.number,
          first.file(),
          first.rows(),
          first.bytes(),
          first.sha256());
    }
    Location staged = scratch.newStaged(first.table());
    MessageDigest sha = Digests.sha256();
    long bytes;
    try (FileOutput out = staged.create()) {
      out.digestWith(sha);
      RowGroupCopier.join(parts, out);
      bytes = out.position();
    }
    staged.sync();
    parts.stream().filter(Part::isStaged).forEach(part -> scratch.release(part.file()));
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
