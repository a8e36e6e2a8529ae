package pdgs.jobs.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.jobs.manifest.Manifest;
import pdgs.level0.gaps.ApidDay;
import pdgs.products.ProductTree;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.table.Partition;
import pdgs.time.Utc;

/**
 * A day as it stands in the products' folder.
 *
 * @param level0 its files of packets and rejects
 * @param whole whether every file of its manifest is there, with its size
 * @param bare whether its manifest lists tables above level 0, and none of those is there
 * @param refusal why it cannot be touched at all, such as a manifest of a later release
 * @param loss what is missing of its level 0
 */
public record PublishedDay(
    LocalDate day,
    @Nullable Manifest manifest,
    List<InputFile> level0,
    boolean whole,
    boolean bare,
    Optional<String> refusal,
    Optional<String> loss) {
  private static final Pattern LEVEL_0 =
      Pattern.compile("l0_(packets|rejects)/[^/]+/[^/_.][^/]*\\.parquet");

  /** Every day, from one listing of each table. */
  public static NavigableMap<LocalDate, PublishedDay> all(ProductTree products) {
    return products.listByDay().entrySet().parallelStream()
        .map(day -> of(products, day.getKey(), day.getValue()))
        .collect(Collectors.toMap(PublishedDay::day, day -> day, (one, same) -> one, TreeMap::new));
  }

  /** A day that has just been published. */
  static PublishedDay fresh(ProductTree products, LocalDate day) {
    Location manifest = products.manifest(day);
    List<InputFile> listed = new ArrayList<>();
    if (manifest.exists()) {
      listed.add(new InputFile(manifest.name(), manifest, 0, 0));
      for (Manifest.File file : Manifest.read(manifest).outputs()) {
        Location.Status status = products.root().child(file.path()).status();
        if (status != null) {
          listed.add(InputFile.of(file.path(), products.root().child(file.path()), status));
        }
      }
    }
    return of(products, day, listed);
  }

  private static PublishedDay of(ProductTree products, LocalDate day, List<InputFile> files) {
    List<InputFile> level0 =
        files.stream().filter(file -> LEVEL_0.matcher(file.name()).matches()).toList();
    Location record = products.manifest(day);
    if (files.stream().noneMatch(file -> file.location().equals(record))) {
      return new PublishedDay(day, null, level0, false, false, Optional.empty(), Optional.empty());
    }
    try {
      Manifest manifest = Manifest.read(record);
      Map<String, Long> sizes =
          files.stream().collect(Collectors.toMap(InputFile::name, InputFile::size));
      List<String> harmed =
          manifest.outputs().stream()
              .filter(file -> sizes.getOrDefault(file.path(), -1L) != file.bytes())
              .map(Manifest.File::path)
              .toList();
      return new PublishedDay(
          day,
          manifest,
          level0.stream().filter(file -> !harmed.contains(file.name())).toList(),
          harmed.isEmpty(),
          harmed.stream().anyMatch(path -> !path.startsWith("l0_"))
              && sizes.keySet().stream()
                  .allMatch(path -> path.startsWith("l0_") || path.startsWith("_")),
          Optional.empty(),
          harmed.stream()
              .filter(path -> path.startsWith("l0_packets/"))
              .findFirst()
              .map(
                  path ->
                      products.root().child(path) + " is missing, or not as its manifest says"));
    } catch (Failure failure) {
      return new PublishedDay(
          day,
          null,
          level0,
          false,
          false,
          Optional.of(String.valueOf(failure.getMessage())),
          Optional.empty());
    }
  }

  /** The same day, with a file of its level 0 found unreadable. */
  PublishedDay without(InputFile file, String why) {
    return new PublishedDay(
        day,
        manifest,
        level0.stream().filter(each -> !each.equals(file)).toList(),
        false,
        bare,
        refusal,
        file.name().startsWith("l0_packets/") ? Optional.of(why) : loss);
  }

  /**
   * What each APID may have on the day, by its manifest: any times, and a count that is no help.
   */
  Map<Integer, ApidDay> apids(Utc utc) {
    long start = utc.startOf(day.toEpochDay());
    long end = utc.startOf(day.toEpochDay() + 1) - 1;
    Map<Integer, ApidDay> apids = new HashMap<>();
    if (manifest != null) {
      manifest
          .packets()
          .forEach(
              (apid, packets) ->
                  apids.put(
                      apid, new ApidDay(start, end, ApidDay.UNKNOWN_COUNT, packets, packets)));
    }
    return apids;
  }

  /** Whether its manifest gives a file another checksum than this. */
  boolean denies(InputFile file, String sha256) {
    return manifest != null
        && manifest.outputs().stream()
            .anyMatch(
                listed -> listed.path().equals(file.name()) && !listed.sha256().equals(sha256));
  }

  /**
   * Whether its mission made sense of its packets. One that found neither a time nor a layout, as
   * the wrong mission does, may have taken damage for packets.
   */
  boolean isTrusted() {
    return !day.equals(Partition.UNDATED)
        || manifest == null
        || !manifest.carried().isEmpty()
        || manifest.outputs().stream().anyMatch(file -> file.path().startsWith("tm_"));
  }
}
