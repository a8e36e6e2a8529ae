package pdgs.jobs.job;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.products.ProductTree;
import pdgs.storage.InputFile;
import pdgs.storage.InputFinder;
import pdgs.storage.Inputs;
import pdgs.storage.Location;
import pdgs.table.Partition;

/**
 * What a job's inputs hold.
 *
 * @param files the stores, in order of name
 * @param named the days whose own level 0 was given as input. It is read as published, not as a
 *     store
 * @param failures why each file or folder that could not be listed was not
 */
public record JobInputs(
    List<InputFile> files, Set<LocalDate> named, List<String> warnings, List<String> failures) {
  private static final int MAX_LISTED = 3;

  public static JobInputs find(Job job) {
    ProductTree products = job.products();
    List<Location> own = products.ownEntries();
    Inputs inputs = InputFinder.find(job.inputs(), own);
    List<InputFile> files = new ArrayList<>();
    Set<LocalDate> named = new TreeSet<>();
    for (InputFile file : inputs.files()) {
      Optional<LocalDate> day = publishedDay(file.location(), own);
      if (day.isPresent()) {
        named.add(day.get());
      } else {
        files.add(file);
      }
    }
    if (files.isEmpty()
        && job.inputs().stream().map(Location::of).anyMatch(products.root()::equals)) {
      named.addAll(products.days("l0_packets"));
    }
    return new JobInputs(
        files,
        named,
        inputs.arriving().isEmpty() ? List.of() : List.of(passedOver(inputs.arriving())),
        inputs.failures());
  }

  /** The same, with the stores that each file holds in its place. */
  public JobInputs expand(Function<InputFile, List<InputFile>> stores) {
    Inputs expanded = new Inputs(files, List.of(), failures).expand(stores);
    return new JobInputs(expanded.files(), named, warnings, expanded.failures());
  }

  private static Optional<LocalDate> publishedDay(Location file, List<Location> ownTables) {
    if (!file.name().endsWith(".parquet")) {
      return Optional.empty();
    }
    Location real = file.resolved();
    return Partition.dayOfFile(real)
        .filter(
            day ->
                ownTables.stream()
                    .anyMatch(
                        table -> table.child(Partition.of(day)).child(real.name()).equals(real)));
  }

  private static String passedOver(List<Location> arriving) {
    return "passed over "
        + Text.count(arriving.size(), "file")
        + " still arriving: "
        + arriving.stream().limit(MAX_LISTED).map(Location::path).collect(Collectors.joining(", "))
        + (arriving.size() > MAX_LISTED ? " and " + (arriving.size() - MAX_LISTED) + " more" : "");
  }

  public static JobInputs of(List<InputFile> files) {
    return new JobInputs(files, Set.of(), List.of(), List.of());
  }

  public boolean isEmpty() {
    return files.isEmpty() && named.isEmpty();
  }

  /** Why an empty input cannot be processed. */
  public Failure emptiness(Job job) {
    return new Failure(
        !failures.isEmpty()
            ? failures.get(0)
            : "there is no file in "
                + String.join(", ", job.inputs())
                + "; "
                + (warnings.isEmpty() ? "check --input" : warnings.get(0)));
  }
}
