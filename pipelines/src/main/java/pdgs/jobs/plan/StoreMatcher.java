package pdgs.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Tally.Measure;
import pdgs.ingest.detect.FormatHints;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Setting;
import pdgs.jobs.manifest.InForce;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.ManifestSettings;
import pdgs.level0.index.SourceStores;
import pdgs.level0.index.Withdrawn;
import pdgs.storage.Content;
import pdgs.storage.InputFile;
import pdgs.table.Partition;

/** Holds a published day against this run's stores and mission: who has its packets now? */
public final class StoreMatcher {
  private final Job job;
  private final String readerDigest;
  private final Manifest.MissionFiles mission;
  private final NavigableMap<String, IndexEntry> byName = new TreeMap<>();
  private final Map<String, IndexEntry> contents = new HashMap<>();
  private final Map<Manifest.Input, Boolean> filledIn = new HashMap<>();
  private final IdentityHashMap<PublishedDay, Boolean> givenByStores = new IdentityHashMap<>();

  StoreMatcher(Job job, List<IndexEntry> stores) {
    this.job = job;
    readerDigest = job.readerDigest();
    mission = Manifest.MissionFiles.read(ManifestSettings.of(job, Partition.UNDATED));
    for (IndexEntry store : stores) {
      byName.put(store.file().name(), store);
      // A store in which a wrong --format finds nothing has not been read.
      if (store.packets() > 0 || job.format().equals(FormatHints.NONE)) {
        contents.put(store.content().sha256(), store);
      }
    }
    contents.remove(Content.UNKNOWN.sha256());
  }

  /** Whether every store of the day is here unchanged, under any name, and it has nothing else. */
  public boolean hasAllStores(PublishedDay day) {
    Manifest manifest = day.manifest();
    return manifest != null
        && manifest.carried().isEmpty()
        && manifest.inputs().stream().allMatch(input -> contents.containsKey(input.sha256()));
  }

  List<IndexEntry> unchangedStores(Manifest manifest) {
    return manifest.inputs().stream()
        .flatMap(input -> Stream.ofNullable(contents.get(input.sha256())))
        .toList();
  }

  /** Whether the stores would give exactly its level 0, which then need not be read. */
  boolean isGivenByStores(PublishedDay day) {
    return givenByStores.computeIfAbsent(
        day, any -> hasAllStores(day) && isReadAlike(requireNonNull(day.manifest())));
  }

  private boolean isReadAlike(Manifest manifest) {
    InForce inForce = manifest.inForce();
    return manifest.readingDigest().equals(readerDigest)
        || (inForce != null && inForce.reader().equals(job.readerDigest(inForce.times())));
  }

  public boolean has(String sha256) {
    return contents.containsKey(sha256);
  }

  /** Whether a store of the day has since had its zeros filled in. */
  boolean hasFilledStore(Manifest manifest) {
    return manifest.inputs().stream().anyMatch(this::isFilledIn);
  }

  /**
   * If so, the store that is here gives every packet that it did, but for one that ran into the
   * zeros.
   */
  private boolean isFilledIn(Manifest.Input input) {
    if (input.content().zerosFrom() >= input.bytes() || has(input.sha256())) {
      return false;
    }
    return filledIn.computeIfAbsent(
        input,
        any ->
            Stream.ofNullable(byName.get(input.name()))
                .map(IndexEntry::file)
                .filter(
                    file ->
                        file.size() == input.bytes()
                            || input.bytes() - input.content().zerosFrom() >= InputFile.MIN_ROOM)
                .anyMatch(file -> file.continues(input.content(), input.bytes())));
  }

  /**
   * Whether the user has since changed what of the mission bears on it. A new release alone has
   * not.
   */
  boolean hasOtherMission(PublishedDay day) {
    Manifest manifest = day.manifest();
    if (manifest == null) {
      return true;
    }
    InForce inForce = manifest.inForce();
    return !(manifest.readingDigest().equals(readerDigest)
        || manifest.mission().isSameAs(mission)
        || manifest.digest().equals(job.digest(day.day()))
        || (inForce != null
            && Setting.OF_PACKETS.stream()
                .noneMatch(setting -> inForce.differs(setting, job, day.day()))));
  }

  /** Whether it has rejects that are filed under no time, from a store that has since changed. */
  boolean hasOutdatedRejects(PublishedDay day) {
    return day.day().equals(Partition.UNDATED)
        && day.manifest() != null
        && day.manifest().inputs().stream()
            .anyMatch(
                input ->
                    !contents.containsKey(input.sha256())
                        && byName.containsKey(input.name())
                        && !requireNonNull(byName.get(input.name()))
                            .content()
                            .sha256()
                            .equals(input.sha256()));
  }

  /**
   * What has become of the stores that a file of the day names.
   *
   * @param own this run's stores that have records of the day
   */
  SourceStores sources(
      PublishedDay day, IndexEntry file, List<IndexEntry> own, Withdrawn withdrawn, long firstRow) {
    Set<String> names = new HashSet<>(file.tally().bySubject(Measure.CARRIED).keySet());
    names.addAll(file.tally().bySubject(Measure.CARRIED_REJECTS).keySet());
    Set<String> unchanged = unchanged(day);
    // A store that has grown or been gzipped gives its rejects again.
    Set<String> again =
        own.stream().map(store -> unzipped(store.file().name())).collect(Collectors.toSet());
    return new SourceStores(
        names.stream().filter(unchanged::contains).collect(Collectors.toSet()),
        names.stream()
            .filter(
                name ->
                    unchanged.contains(name)
                        || again.contains(unzipped(name))
                        || (day.day().equals(Partition.UNDATED) && byName.containsKey(name)))
            .collect(Collectors.toSet()),
        day.isTrusted(),
        withdrawn,
        names.stream().collect(Collectors.toMap(name -> name, this::place)),
        firstRow);
  }

  /** The names, in the day's source columns, all of whose rows a store of this run gave. */
  private Set<String> unchanged(PublishedDay day) {
    Manifest manifest = day.manifest();
    // Rows that came through another folder's level 0 name stores that the manifest does not know.
    if (manifest == null || manifest.inputs().stream().anyMatch(Manifest.Input::isLevel0)) {
      return Set.of();
    }
    return manifest.inputs().stream()
        .filter(
            input ->
                (has(input.sha256()) || isFilledIn(input))
                    && !manifest.carried().contains(input.name()))
        .map(Manifest.Input::name)
        .collect(Collectors.toSet());
  }

  private int place(String name) {
    Map.Entry<String, IndexEntry> before = byName.lowerEntry(name);
    return before == null ? 0 : before.getValue().store().rank() + 1;
  }

  static String unzipped(String name) {
    return name.replaceFirst("(?i)\\.gz$", "");
  }
}
