package pdgs.tools.check;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.manifest.Revisions;
import pdgs.jobs.settings.Configuration;
import pdgs.products.ProductTree;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.table.Partition;
import pdgs.table.TableReader;

/**
 * Holds a product tree against its manifests: every file is listed, there, and has its size,
 * checksum and rows.
 */
public final class Verifier {
  /** What was checked, and each thing found wrong. */
  public record Result(int days, int files, long rows, List<String> problems) {}

  private Verifier() {}

  public static Result verify(ProductTree products) {
    List<String> problems = new ArrayList<>();
    List<Manifest.File> listed = new ArrayList<>();
    Set<LocalDate> sound = new HashSet<>();
    SortedSet<LocalDate> days = products.days();
    for (LocalDate day : days) {
      try {
        if (!products.manifest(day).exists()) {
          throw new Failure(
              Partition.of(day)
                  + " has no manifest; a run may have been interrupted, so run it again");
        }
        listed.addAll(Manifest.read(products.manifest(day)).outputs());
        sound.add(day);
      } catch (Failure failure) {
        problems.add(String.valueOf(failure.getMessage()));
      }
    }
    listed.parallelStream()
        .flatMap(file -> problem(products, file).map(what -> file.path() + " " + what).stream())
        .forEachOrdered(problems::add);
    Set<Location> known =
        listed.stream().map(file -> products.root().child(file.path())).collect(Collectors.toSet());
    products.tables().stream()
        .flatMap(table -> products.files(table.name(), sound::contains).stream())
        .filter(file -> !known.contains(file))
        .forEach(file -> problems.add(file + " is in no manifest, and may double rows; remove it"));
    problems.addAll(recordProblems(products));
    return new Result(
        days.size(), listed.size(), listed.stream().mapToLong(Manifest.File::rows).sum(), problems);
  }

  /** The folder's settings, revisions and removals. */
  private static List<String> recordProblems(ProductTree products) {
    List<String> problems = new ArrayList<>();
    List<Runnable> checks =
        List.of(
            () -> problems.addAll(Configuration.read(products).problems(products)),
            () -> {
              Revisions revisions = Revisions.read(products);
              Removals.read(products, revisions)
                  .lost(revisions, products.days())
                  .forEach(
                      day ->
                          problems.add(
                              Partition.of(day)
                                  + " was published, and has gone; restore it, or prune it"));
            });
    for (Runnable check : checks) {
      try {
        check.run();
      } catch (Failure failure) {
        problems.add(String.valueOf(failure.getMessage()));
      }
    }
    return problems;
  }

  static Optional<String> problem(ProductTree products, Manifest.File listed) {
    if (!listed.path().matches("\\w+/date=[-\\d]+/[-\\w]+\\.parquet")) {
      return Optional.of("is not the path of a product");
    }
    Location file = products.root().child(listed.path());
    try {
      Location.Status status = file.status();
      if (status == null) {
        return Optional.of("is missing");
      }
      if (status.size() != listed.bytes()) {
        return Optional.of("has " + Text.count(status.size(), "byte") + ", not " + listed.bytes());
      }
      if (!new InputFile(listed.path(), file, status.size(), 0).sha256().equals(listed.sha256())) {
        return Optional.of("does not have its checksum");
      }
      try (TableReader reader = new TableReader(file, List.of())) {
        return reader.rows() == listed.rows()
            ? Optional.empty()
            : Optional.of("has " + Text.count(reader.rows(), "row") + ", not " + listed.rows());
      }
    } catch (Failure failure) {
      return Optional.of(String.valueOf(failure.getMessage()));
    }
  }
}
