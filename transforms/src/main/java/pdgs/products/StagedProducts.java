package pdgs.products;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import pdgs.base.Tally;

/** All that a run made and counted, whole, but not yet where readers look. */
public record StagedProducts(List<ProductFile> files, Tally tally) implements Serializable {
  public static StagedProducts merge(List<StagedProducts> pieces) {
    Tally tally = new Tally();
    pieces.forEach(piece -> tally.addAll(piece.tally));
    return new StagedProducts(
        pieces.stream()
            .flatMap(piece -> piece.files.stream())
            .sorted(Comparator.comparing(ProductFile::path))
            .toList(),
        tally);
  }

  public SortedMap<LocalDate, List<ProductFile>> byDay() {
    return files.stream()
        .collect(Collectors.groupingBy(ProductFile::date, TreeMap::new, Collectors.toList()));
  }

  public StagedProducts without(Predicate<ProductFile> dropped) {
    return new StagedProducts(files.stream().filter(dropped.negate()).toList(), tally);
  }

  public StagedProducts only(Predicate<LocalDate> days) {
    return new StagedProducts(
        files.stream().filter(file -> days.test(file.date())).toList(), tally.only(days));
  }
}
