package pdgs.job;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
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
    List<InputFile> files, Set<Integer> named, List<String> warnings, List<String> failures) {
  private static final int MAX_LISTED = 3;

  public static JobInputs find(Job job) {
    ProductTree products = job.products();
    List<Location> own = products.ownEntries();
    Inputs inputs = InputFinder.find(job.inputs(), own);
    List<InputFile> files = new ArrayList<>();
    Set<Integer> named = new TreeSet<>();
    for (InputFile file : inputs.files()) {
      Location real =
          file.location().name().endsWith(".parquet")
              ? file.location().resolved()
              : file.location();
      Location partition = Location.of(real.parent().path());
      OptionalInt day =
          real.name().endsWith(".parquet") ? Partition.dayOf(partition) : OptionalInt.empty();
      if (day.isPresent() && own.contains(Location.of(partition.parent().path()))) {
        named.add(day.getAsInt());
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

  private static String passedOver(List<Location> arriving) {
    return "passed over "
        + Text.count(arriving.size(), "file")
        + " still arriving: "
        + arriving.stream().limit(MAX_LISTED).map(Location::path).collect(Collectors.joining(", "))
        + (arriving.size() > MAX_LISTED ? " and " + (arriving.size() - MAX_LISTED) + " more" : "");
  }

  public boolean isEmpty() {
    return files.isEmpty() && named.isEmpty();
  }

  /** Why an empty given cannot be processed. */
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
