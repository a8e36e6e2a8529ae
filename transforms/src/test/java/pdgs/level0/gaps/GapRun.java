package pdgs.level0.gaps;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import pdgs.base.Tally;
import pdgs.level0.BatchPlan;
import pdgs.level0.BatchPlanner;
import pdgs.level0.IndexedStore;
import pdgs.level0.Packets;
import pdgs.level0.WorkSizes;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.testing.Scans;
import pdgs.testing.Wire;

/** The gaps of some EarthCARE stores, with no Beam, so that they can be tried hundreds of times. */
record GapRun(List<Gap> gaps, Tally tally) {
  private static final Mission MISSION = MissionSource.builtIn("earthcare").mission();

  static GapRun of(Path parent, List<List<byte[]>> stores, WorkSizes sizes) {
    Location folder = Location.of(parent.resolve(UUID.randomUUID().toString()).toString());
    for (int i = 0; i < stores.size(); i++) {
      folder
          .child("in")
          .child("%03d".formatted(i))
          .write(Wire.concat(stores.get(i).toArray(byte[][]::new)));
    }
    Scratch scratch = new Scratch(folder.child("work"), false);
    List<CounterRuns> runs = new ArrayList<>();
    List<IndexedStore> scanned = Scans.of(folder.child("in").path(), MISSION, scratch, sizes);
    try (SharedFile file = new SharedFile(scratch.newFile("counters"))) {
      for (BatchPlan batch : new BatchPlanner(scratch, sizes).batches(scanned)) {
        runs.addAll(
            ApidCounters.follow(new Packets(batch, MISSION.catalogue()), file, new Tally()));
      }
    }
    GapRun run = new GapRun(new ArrayList<>(), new Tally());
    runs.stream().collect(groupingBy(CounterRuns::apid)).values().stream()
        .flatMap(ofApid -> new MarginRuns(MISSION.utc(), scratch).withMargins(ofApid).stream())
        .collect(groupingBy(CounterRuns::day, TreeMap::new, toList()))
        .values()
        .forEach(ofDay -> new DaySearch(ofDay, run.tally).run(run.gaps::addAll));
    folder.delete();
    return run;
  }

  long missing() {
    return gaps.stream().mapToLong(Gap::missing).sum();
  }

  List<GapKind> otherKinds() {
    return gaps.stream().map(Gap::kind).filter(kind -> kind != GapKind.LOSS).toList();
  }

  List<Habit> habits() {
    return Stream.of(Habit.values()).filter(habit -> !habit.apids(tally).isEmpty()).toList();
  }

  /** Each gap's APID, last count before, count after, kind and missing packets. */
  List<String> rows() {
    return gaps.stream()
        .map(
            gap ->
                "%d %d>%d %s %d"
                    .formatted(
                        gap.after().apid(),
                        gap.before().lastCount(),
                        gap.after().firstCount(),
                        gap.kind().label(),
                        gap.missing()))
        .toList();
  }
}
