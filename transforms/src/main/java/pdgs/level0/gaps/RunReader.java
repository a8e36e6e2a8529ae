package pdgs.level0.gaps;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.storage.Spill;

/** Reads one APID's runs a few at a time, and joins those that a batch boundary parted. */
final class RunReader {
  private static final int LONGS_AT_ONCE = 256 * CounterRun.LONGS;

  private final Deque<Spill> spills;
  private long[] rows = new long[0];
  private int at;
  private @Nullable CounterRun ahead;

  RunReader(List<CounterRuns> batches) {
    spills =
        new ArrayDeque<>(
            batches.stream()
                .map(CounterRuns::rows)
                .sorted(Comparator.comparingLong(Spill::order))
                .toList());
    ahead = read();
  }

  /** The next run, or null after the last. */
  @Nullable CounterRun next() {
    CounterRun run = ahead;
    for (ahead = read(); run != null && ahead != null && run.runsInto(ahead); ahead = read()) {
      run = run.joined(ahead);
    }
    return run;
  }

  private @Nullable CounterRun read() {
    if (at == rows.length) {
      Spill spill = spills.poll();
      if (spill == null) {
        return null;
      }
      int longs = Math.min(spill.longs(), LONGS_AT_ONCE);
      if (longs < spill.longs()) {
        spills.push(new Spill(0, spill.file(), spill.offset() + 8L * longs, spill.longs() - longs));
      }
      rows = new Spill(0, spill.file(), spill.offset(), longs).rows();
      at = 0;
    }
    at += CounterRun.LONGS;
    return CounterRun.read(rows, at - CounterRun.LONGS);
  }
}
