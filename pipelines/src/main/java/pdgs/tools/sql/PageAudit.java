package pdgs.tools.sql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.storage.Location;
import pdgs.table.StoredPages;

/** Checks the files of one command before DuckDB reads them, since it ignores pages' CRCs. */
final class PageAudit {
  /**
   * The bytes that a command reads in checks.
   *
   * @param bare of files whose frames have no checksum, which nothing else guards
   * @param guarded of the others, where the check only adds the pages' headers
   */
  record Budget(long bare, long guarded) {
    static final Budget DEFAULT = new Budget(1L << 30, 64L << 20);
  }

  private static final long MAX_SEARCH_BYTES = 4L << 30;
  private static final Pattern DAMAGE =
      Pattern.compile("ZSTD Decompression|TProtocolException|Parquet file is likely corrupted");

  /** A product, and the link or copy through which DuckDB sees it. */
  private record Seen(Location product, StoredPages pages) {}

  private final Budget budget;
  private final Set<Location> admitted = new HashSet<>();
  private final List<Seen> seen = new ArrayList<>();
  private final List<Seen> unchecked = new ArrayList<>();
  private long bareBytes;
  private long guardedBytes;
  private int unguarded;
  private boolean falseNullCounts;

  PageAudit(Budget budget) {
    this.budget = budget;
  }

  /** Fails if the file is found damaged. */
  void admit(Location product, Location link) {
    Seen file = new Seen(product, StoredPages.of(link));
    seen.add(file);
    if (!admitted.add(product)) {
      return;
    }
    long size = file.pages.size();
    boolean guarded = file.pages.hasFrameChecksums();
    // The writer whose frames have no checksum is also the one that miscounts nulls.
    falseNullCounts = falseNullCounts || (!guarded && file.pages.deniesNullsBesideNaN());
    if (guarded && guardedBytes + size <= budget.guarded) {
      guardedBytes += size;
    } else if (!guarded && bareBytes + size <= budget.bare) {
      bareBytes += size;
    } else {
      unchecked.add(file);
      unguarded += guarded ? 0 : 1;
      return;
    }
    if (!file.pages.areIntact()) {
      throw StoredPages.damaged(product);
    }
  }

  boolean sawFalseNullCounts() {
    return falseNullCounts;
  }

  Optional<String> warning() {
    return unguarded == 0
        ? Optional.empty()
        : Optional.of(
            "warning: "
                + Text.count(unguarded, "file")
                + " of an earlier release went unchecked for damage, beyond the "
                + (budget.bare >> 20)
                + " MiB that a command checks; run 'pdgs verify'");
  }

  /** The damage behind an error of DuckDB's, which names a link or no file at all. */
  Optional<Failure> explain(String error) {
    boolean damage = DAMAGE.matcher(error).find();
    List<Seen> named =
        seen.stream().filter(file -> error.contains(file.pages.file().path())).toList();
    long searched = 0;
    for (Seen file : named.isEmpty() && damage ? unchecked : named) {
      if (searched <= MAX_SEARCH_BYTES && !file.pages.areIntact()) {
        return Optional.of(StoredPages.damaged(file.product));
      }
      searched += file.pages.size();
    }
    return damage && searched > MAX_SEARCH_BYTES
        ? Optional.of(new Failure("a product file is damaged; run 'pdgs verify' to find which"))
        : Optional.empty();
  }

  /** A message with products in place of their links. */
  String withRealPaths(String message) {
    for (Seen file : seen) {
      message = message.replace(file.pages.file().path(), file.product.path());
    }
    return message;
  }
}
