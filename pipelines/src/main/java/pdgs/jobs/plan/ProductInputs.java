package pdgs.jobs.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Request;
import pdgs.jobs.manifest.AuxiliaryFiles;
import pdgs.jobs.manifest.ListedStore;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.Removals;
import pdgs.products.ProductTree;
import pdgs.storage.InputFile;
import pdgs.storage.Location;

/** Holds other folders' level 0, where a job is given that as input, against its manifests. */
public final class ProductInputs {
  private static final Pattern LEVEL_0 =
      Pattern.compile("(?s)(.*)/l0_(packets|rejects)/date=[^/]+/[^/]+\\.parquet");

  private final Map<Location, Manifest.File> listed = new HashMap<>();
  private final List<String> failures = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  public ProductInputs(Job job, Request request, List<InputFile> files) {
    List<Location> inputs = job.inputs().stream().map(Location::of).toList();
    Set<Location> given = files.stream().map(InputFile::location).collect(Collectors.toSet());
    Stream.concat(
            inputs.stream()
                .map(
                    input ->
                        input.name().equals(Manifest.PACKETS)
                            ? Location.of(input.parent().path())
                            : input),
            given.stream()
                .map(file -> LEVEL_0.matcher(file.path()))
                .filter(Matcher::matches)
                .map(match -> new Location(match.group(1))))
        .distinct()
        .filter(root -> !given.contains(root) && isProducts(root) && !isOutput(root, job))
        .map(ProductTree::new)
        .forEach(tree -> read(tree, job, request, inputs, given));
  }

  private static boolean isProducts(Location root) {
    try {
      return new ProductTree(root).manifests().exists();
    } catch (Failure noFolder) {
      return false;
    }
  }

  private static boolean isOutput(Location root, Job job) {
    return job.products().root().exists()
        && root.resolved().equals(job.products().root().resolved());
  }

  private void read(
      ProductTree tree, Job job, Request request, List<Location> inputs, Set<Location> given) {
    Predicate<LocalDate> near =
        day ->
            request.covers(day.minusDays(1))
                || request.covers(day)
                || request.covers(day.plusDays(1));
    Set<String> lacking = new TreeSet<>();
    for (LocalDate day : tree.days().stream().filter(near).toList()) {
      if (!tree.manifest(day).exists()) {
        if (tree.files(Manifest.PACKETS, day).stream().anyMatch(given::contains)) {
          warnings.add(
              tree.root() + " has no manifest for " + day + ", so its level 0 may lack packets");
        }
        continue;
      }
      try {
        Manifest manifest = Manifest.read(tree.manifest(day));
        manifest.auxiliary().stream()
            .filter(option -> AuxiliaryFiles.of(job, day, option).isEmpty())
            .forEach(lacking::add);
        for (Manifest.File file : manifest.outputs()) {
          Location location = tree.root().child(file.path());
          listed.put(location, file);
          if (LEVEL_0.matcher(location.path()).matches()
              && !given.contains(location)
              && inputs.stream().anyMatch(input -> location.path().startsWith(input.path() + "/"))
              && !location.exists()) {
            (file.table().equals(Manifest.PACKETS) ? failures : warnings)
                .add(location + " is in its day's manifest, but is missing; restore it");
          }
        }
      } catch (Failure failure) {
        failures.add(String.valueOf(failure.getMessage()));
      }
    }
    if (!lacking.isEmpty()) {
      warnings.add(
          tree.root()
              + " was built with "
              + String.join(" and ", lacking)
              + ", which this run lacks on some of those days");
    }
  }

  /** What is missing of their packets. */
  public List<String> failures() {
    return failures;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Why a file that has been read must not be used. */
  public Optional<String> objection(IndexEntry entry, Removals removals) {
    if (listed.containsKey(entry.location()) && !removals.withdrawn().isEmpty()) {
      Optional<ListedStore> withdrawn =
          ListedStore.behind(entry.location())
              .filter(store -> store.isWithdrawn(removals))
              .findFirst();
      if (withdrawn.isPresent()) {
        return Optional.of(
            entry.location()
                + " has packets of the withdrawn store "
                + withdrawn.get().name()
                + "; withdraw that in its folder too");
      }
    }
    return Optional.ofNullable(listed.get(entry.location()))
        .filter(file -> !file.sha256().equals(entry.content().sha256()))
        .map(
            file ->
                entry.location()
                    + " does not have its manifest's checksum; restore it, or run 'pdgs verify' on its folder");
  }
}
