package pdgs.jobs.publish;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.plan.PublishedDay;
import pdgs.products.ProductFile;
import pdgs.products.ProductTree;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.table.RowComparison;

/**
 * Holds a day's staged files against its published ones. A table stays as it is if its files are
 * sound and have the same rows, even if this run cut them otherwise.
 */
public final class DayComparison {
  private final ProductTree products;
  private final LocalDate day;
  private final List<ProductFile> written = new ArrayList<>();
  private final List<Manifest.File> outputs = new ArrayList<>();
  private final Set<String> kept = new HashSet<>();
  private final SortedSet<String> changed = new TreeSet<>();

  public DayComparison(
      ProductTree products,
      LocalDate day,
      @Nullable PublishedDay published,
      List<ProductFile> staged) {
    this.products = products;
    this.day = day;
    Manifest manifest = published == null ? null : published.manifest();
    Map<String, List<ProductFile>> tables =
        staged.stream()
            .collect(Collectors.groupingBy(ProductFile::table, TreeMap::new, Collectors.toList()));
    if (manifest != null) {
      kept.addAll(
          List.copyOf(tables.entrySet()).parallelStream()
              .filter(
                  table -> stays(table.getKey(), manifest.files(table.getKey()), table.getValue()))
              .map(Map.Entry::getKey)
              .toList());
      kept.forEach(table -> outputs.addAll(manifest.files(table)));
      changed.addAll(manifest.tables());
    }
    for (ProductFile file : staged) {
      if (!kept.contains(file.table())) {
        written.add(file);
        outputs.add(new Manifest.File(file.path(), file.rows(), file.bytes(), file.sha256()));
      }
    }
    outputs.sort(Comparator.comparing(Manifest.File::path));
    changed.addAll(tables.keySet());
    if (published != null) {
      changed.addAll(products.tablesOf(day));
    }
    changed.removeAll(kept);
  }

  private boolean stays(String table, List<Manifest.File> listed, List<ProductFile> staged) {
    List<Location> files = listed.stream().map(file -> products.root().child(file.path())).toList();
    return listed.stream().mapToLong(Manifest.File::rows).sum()
            == staged.stream().mapToLong(ProductFile::rows).sum()
        && products.files(table, day).equals(files)
        && (listed.stream()
                .map(Manifest.File::sha256)
                .toList()
                .equals(staged.stream().map(ProductFile::sha256).toList())
            || RowComparison.areSame(files, staged.stream().map(ProductFile::staged).toList()))
        && listed.stream().allMatch(this::isSound);
  }

  private boolean isSound(Manifest.File listed) {
    try {
      return InputFile.hasChecksum(products.root().child(listed.path()), listed.sha256());
    } catch (Failure unreadable) {
      return false;
    }
  }

  /** The files that the day will have. */
  public List<Manifest.File> outputs() {
    return outputs;
  }

  public DayChange change(@Nullable ObjectNode manifest, String reason) {
    return new DayChange(day, written, kept, changed, manifest, reason);
  }
}
