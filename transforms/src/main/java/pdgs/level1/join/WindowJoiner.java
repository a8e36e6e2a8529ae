package pdgs.level1.join;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import pdgs.base.Tally;
import pdgs.level1.join.Samples.Kind;
import pdgs.mission.LocatedInstrument;
import pdgs.mission.Mission;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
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

  /**
   * Why a sound attitude sample gives the body no attitude: it is too far from its neighbours, or
   * its tracker has no mounting then.
   */
  public static final String UNSPANNED = "unspanned";

  public static final String UNMOUNTED = "unmounted";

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
          // A table may have several row groups in a window, which must keep their order.
          AtomicLong order = new AtomicLong(span.start());
          join(
              span,
              task.day(),
              tally,
              table -> parts.add(table, task.day(), order.getAndIncrement()));
        } finally {
          FREE.release(needed);
        }
      }
      return new Written(parts.finish(), tally);
    }
  }

  private void join(JoinTask.Span span, int day, Tally tally, Consumer<TableWriter> finish) {
    Window window = new WindowReader(mission, settings, span).read(day);
    if (window.ephemeris() != null) {
      finish.accept(OrbitTable.of(window, window.ephemeris(), day, tally));
      finish.accept(BridgeTable.of(window, window.ephemeris()));
    }
    finish.accept(TrackerTable.of(window, day, tally));
    finish.accept(BodyTable.of(window, day, tally));
    for (int sensor = 0; sensor < mission.instruments().size(); sensor++) {
      LocatedInstrument instrument = mission.instruments().get(sensor);
      long[] packets = span.rows(Kind.SCIENCE, sensor);
      if (packets.length > 0) {
        finish.accept(GeolocationTable.of(window, instrument, packets));
      }
      List<Samples> sampled = span.select(Kind.FOOTPRINTS, sensor);
      if (!sampled.isEmpty()) {
        FootprintTable.write(
            window,
            instrument,
            sampled,
            settings.earthOrientation().quality(day).error(),
            tally,
            finish);
      }
    }
    window.spells().count(tally, day);
    if (window.ephemeris() != null) {
      tally.add(
          Tally.Measure.ASSUMED_MANOEUVRES,
          day,
          "",
          window.ephemeris().manoeuvres().filter(window::holds).count());
    }
  }
}
