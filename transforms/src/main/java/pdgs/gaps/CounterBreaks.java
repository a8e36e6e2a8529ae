package pdgs.gaps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.time.GpsTime;

/** Takes one APID's runs in time order, and says what happened between each and the next. */
final class CounterBreaks {
  /** In place of a number of missing packets: the counter started again. */
  static final long RESTART = -1;

  /** How long before a gap another day's packets may show the APID's rhythm. */
  static final long RHYTHM_REACH = 3600 * GpsTime.SECOND;

  private static final int LOOKAHEAD = 64;

  /** A loss this small needs no support from the clock. */
  private static final int FEW = 64;

  /**
   * A counter that falls back to below this has restarted, unless the clock says that it wrapped.
   */
  private static final int NEAR_ZERO = 16;

  /** A period less certain than this is not used. */
  private static final double MAX_PERIOD_ERROR = 0.15;

  /** Allows for a unit's oscillator wandering during an outage. */
  private static final double DRIFT = 1e-3;

  interface Listener {
    void gap(CounterRun before, CounterRun after, long missing);
  }

  private final Listener listener;
  private final List<CounterRun> ahead = new ArrayList<>();
  private @Nullable CounterRun current;

  /** The latest earlier run that showed the APID's rhythm. */
  private @Nullable CounterRun rhythm;

  CounterBreaks(Listener listener) {
    this.listener = listener;
  }

  void add(CounterRun run) {
    int last = ahead.size() - 1;
    if (last >= 0 && ahead.get(last).runsInto(run)) {
      ahead.set(last, ahead.get(last).joined(run));
    } else {
      ahead.add(run);
    }
    if (ahead.size() > LOOKAHEAD) {
      step();
    }
  }

  void finish() {
    while (!ahead.isEmpty()) {
      step();
    }
  }

  private void step() {
    CounterRun before = current;
    CounterRun after = ahead.remove(before == null ? first() : following(before));
    current = after;
    if (before == null) {
      return;
    }
    if (before.periodError() <= MAX_PERIOD_ERROR) {
      rhythm = before;
    }
    long missing = missing(before, after);
    if (missing != 0) {
      listener.gap(before, after, missing);
    } else if (before.runsInto(after) || keepsPace(before, after)) {
      current = before.joined(after);
    }
  }

  /** Slow packets are runs of one each. Joined, they show a rhythm too; a pause would spoil it. */
  private static boolean keepsPace(CounterRun before, CounterRun after) {
    return before.day() == after.day()
        && before.timed()
        && after.timed()
        && (before.packets() == 1
            || (after.firstTime() - before.lastTime()) / 4 <= before.longest());
  }

  /** The run to start with: the earliest, or one of about its time that leads into it. */
  private int first() {
    int first = 0;
    for (int tries = 0; tries < ahead.size(); tries++) {
      CounterRun head = ahead.get(first);
      first =
          IntStream.range(1, nearRuns())
              .filter(i -> ahead.get(i).skipped(head) == 0)
              .findFirst()
              .orElse(first);
    }
    return first;
  }

  /**
   * The next run, or one of about its time that fits before it: equal or slightly disordered stamps
   * are no loss.
   */
  private int following(CounterRun before) {
    int hole = before.skipped(ahead.get(0));
    int best = 0;
    for (int i = hole == 0 ? 0 : nearRuns() - 1; i > 0; i--) {
      int skipped = before.skipped(ahead.get(i));
      if (skipped <= FEW
          && skipped + ahead.get(i).packets() <= hole
          && skipped <= before.skipped(ahead.get(best))) {
        best = i;
      }
    }
    return best;
  }

  private int nearRuns() {
    int near = 1;
    while (near < ahead.size()
        && CounterRun.areClose(ahead.get(0).firstTime(), ahead.get(near).firstTime())) {
      near++;
    }
    return near;
  }

  private long missing(CounterRun before, CounterRun after) {
    int skipped = before.skipped(after);
    int modulus = before.modulus();
    boolean timed = before.timed() && after.timed();
    CounterRun pace = timed && !before.runsInto(after) ? bestRhythm(before, after) : null;
    double expected = Double.NaN;
    if (pace != null) {
      expected = ((double) after.firstTime() - (double) before.lastTime()) / pace.period() - 1;
      double tolerance =
          expected * (pace.periodError() + DRIFT)
              + (double) (pace.longest() - pace.shortest()) / pace.period()
              + 2;
      long lost = skipped + modulus * Math.max(0, Math.round((expected - skipped) / modulus));
      // After a long silence any count fits the clock, and one near zero is then the better sign.
      boolean restarted = after.firstCount() < NEAR_ZERO && skipped > FEW && tolerance > FEW;
      if (Math.abs(lost - expected) <= tolerance && !restarted) {
        return lost;
      }
    }
    // The clock does not explain it, so the counter speaks alone.
    if (skipped <= FEW || after.firstCount() > before.lastCount()) {
      return skipped;
    }
    if (after.firstCount() == before.lastCount()) {
      return before.lastTime() == after.firstTime() ? 0 : RESTART;
    }
    boolean wrapped =
        after.firstCount() >= NEAR_ZERO && skipped <= (pace == null ? modulus / 2.0 : expected);
    return wrapped ? skipped : RESTART;
  }

  /** The gap's own day is preferred, so that a day built alone gives the same answer. */
  private @Nullable CounterRun bestRhythm(CounterRun before, CounterRun after) {
    CounterRun later =
        Stream.concat(Stream.of(after), ahead.stream())
            .filter(run -> run.day() == after.day() && run.periodError() <= MAX_PERIOD_ERROR)
            .findFirst()
            .orElse(null);
    boolean earlierIsBetter =
        rhythm != null
            && (rhythm.day() == after.day()
                ? later == null || rhythm.periodError() < later.periodError()
                : later == null
                    && rhythm.day() == before.day()
                    && rhythm.lastTime() >= before.lastTime() - RHYTHM_REACH);
    return earlierIsBetter ? rhythm : later;
  }
}
