package pdgs.level1.join;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import pdgs.base.Tally;
import pdgs.flight.attitude.AttitudeSamples;
import pdgs.flight.attitude.Trackers;
import pdgs.flight.dynamics.Forces;
import pdgs.flight.geometry.EarthRotation;
import pdgs.flight.orbit.Ephemeris;
import pdgs.flight.orbit.Solution;
import pdgs.level1.join.Samples.Kind;
import pdgs.mission.Mission;
import pdgs.mission.OrbitSource;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.storage.Spill;
import pdgs.table.PartWriter;
import pdgs.table.TableWriter;
import pdgs.table.Written;

/** Writes a task's parts of the level-1 tables. */
public record WindowJoiner(Mission mission, Level1Settings settings, Scratch scratch) {
  /**
   * Of the heap, in KiB. A window of fast trackers needs more than a task's share, so fewer are
   * joined at once.
   */
  private static final int MEMORY =
      (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 1024 * 2 / 3);

  private static final Semaphore FREE = new Semaphore(MEMORY, true);

  /** A window takes up to this many times its samples' bytes. */
  private static final int GROWTH = 3;

  public Written join(JoinTask task) {
    Tally tally = new Tally();
    try (SharedFile file = new SharedFile(scratch.newFile("join"));
        PartWriter parts = new PartWriter(scratch, file, task.inPlace())) {
      for (JoinTask.Span span : task.windows()) {
        int needed = (int) Math.min(MEMORY, GROWTH * JoinTask.bytes(span.samples()) / 1024);
        FREE.acquireUninterruptibly(needed);
        try {
          join(span, task.day(), tally, table -> parts.add(table, task.day(), span.start()));
        } finally {
          FREE.release(needed);
        }
      }
      return new Written(parts.finish(), tally);
    }
  }

  private void join(JoinTask.Span span, int day, Tally tally, Consumer<TableWriter> finish) {
    Window window = window(span, day);
    if (window.ephemeris() != null) {
      finish.accept(OrbitTable.of(window, window.ephemeris(), day, tally));
      finish.accept(BridgeTable.of(window, window.ephemeris()));
    }
    finish.accept(TrackerTable.of(window, day, tally));
    finish.accept(BodyTable.of(window, day, tally));
    for (int sensor = 0; sensor < mission.instruments().size(); sensor++) {
      long[] packets = rows(span.samples(), Kind.SCIENCE, sensor);
      if (packets.length > 0) {
        finish.accept(GeolocationTable.of(window, mission.instruments().get(sensor), packets));
      }
    }
    if (window.ephemeris() != null) {
      tally.add(
          Tally.Measure.ASSUMED_MANOEUVRES,
          day,
          "",
          window.ephemeris().manoeuvres().filter(window::holds).count());
    }
  }

  private Window window(JoinTask.Span span, int day) {
    List<Samples> gathered = span.samples();
    Trackers trackers =
        new Trackers(new AttitudeSamples(rows(gathered, Kind.ATTITUDE, 0)), mission.starTrackers());
    OrbitSource orbit = mission.orbit();
    long[] reports = rows(gathered, Kind.ORBIT_NUMBERS, day);
    return new Window(
        mission,
        span.start(),
        span.end(),
        trackers,
        trackers.fusion(),
        orbit == null
            ? null
            : new Ephemeris(
                Solution.read(rows(gathered, Kind.ORBIT, 0)),
                orbit,
                settings.maxGapNs(mission),
                new Forces(settings.gravity(), settings.earthOrientation(), mission.utc())),
        new OrbitColumns.Reports(
            reports.length > 0 ? reports : rows(gathered, Kind.ORBIT_NUMBERS, day - 1, day + 1),
            reports.length > 0),
        new EarthRotation(mission.utc(), settings.earthOrientation()));
  }

  private static long[] rows(List<Samples> gathered, Kind kind, Integer... of) {
    return Spill.read(
        gathered.stream()
            .filter(samples -> samples.kind() == kind && Arrays.asList(of).contains(samples.of()))
            .map(Samples::rows));
  }
}
