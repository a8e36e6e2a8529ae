package pdgs.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Digests;
import pdgs.level0.gaps.ApidDay;
import pdgs.level0.index.DaySummary;
import pdgs.level0.index.IndexedSplit;
import pdgs.level0.index.SplitIndex;
import pdgs.level0.index.Subject;
import pdgs.storage.Location;

/** Some of an index's files, by day. Only {@link #on} needs their splits. */
final class IndexByDay {
  /** A summary, and the file and split that have it. */
  record Located<S extends DaySummary>(S summary, IndexEntry file, SplitIndex split) {
    IndexedSplit indexed() {
      return split.in(file.store());
    }
  }

  private final ArchiveIndex index;
  private final Map<Integer, List<IndexEntry>> files = new TreeMap<>();
  private final Map<Integer, Map<Integer, ApidDay>> apids = new HashMap<>();
  private final Map<Integer, String> digests = new HashMap<>();

  IndexByDay(ArchiveIndex index, List<IndexEntry> all) {
    this.index = index;
    for (IndexEntry file : all) {
      file.subjects()
          .keySet()
          .forEach(day -> files.computeIfAbsent(day, key -> new ArrayList<>()).add(file));
    }
  }

  /** The days that have a record or a sample, in order. */
  Set<Integer> days() {
    return files.keySet();
  }

  private List<IndexEntry> files(int day) {
    return files.getOrDefault(day, List.of());
  }

  List<IndexEntry> files(Subject subject, int day) {
    return files(day).stream().filter(file -> file.has(subject, day)).toList();
  }

  Map<Integer, ApidDay> apids(int day) {
    return files.containsKey(day)
        ? apids.computeIfAbsent(day, key -> index.apids(day, files(day)))
        : Map.of();
  }

  /** Changes with any of a day's files. */
  String digest(int day) {
    return digests.computeIfAbsent(
        day,
        key ->
            Digests.sha256(
                files(day).stream()
                    .map(
                        each ->
                            each.location()
                                + " "
                                + each.file().version()
                                + each.content().sha256()
                                + each.reader())
                    .collect(Collectors.joining())));
  }

  Stream<Located<DaySummary.OfSubject>> on(Subject subject, int day) {
    return on(DaySummary.OfSubject.class, day, files(subject, day))
        .filter(each -> each.summary.subject() == subject);
  }

  Stream<Located<DaySummary.OfCounter>> on(int apid, int day) {
    return on(
            DaySummary.OfCounter.class, day, apids(day).containsKey(apid) ? files(day) : List.of())
        .filter(each -> each.summary.apid() == apid);
  }

  private <S extends DaySummary> Stream<Located<S>> on(
      Class<S> type, int day, List<IndexEntry> some) {
    List<Located<S>> found = new ArrayList<>();
    Map<Location, List<SplitIndex>> splits = some.isEmpty() ? Map.of() : index.splits(day, some);
    for (IndexEntry file : some) {
      for (SplitIndex split : requireNonNull(splits.get(file.location()))) {
        for (DaySummary summary : split.summaries()) {
          if (type.isInstance(summary)) {
            found.add(new Located<>(type.cast(summary), file, split));
          }
        }
      }
    }
    return found.stream();
  }
}
