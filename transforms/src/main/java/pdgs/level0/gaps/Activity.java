package pdgs.level0.gaps;

import java.util.Arrays;
import java.util.List;

/** When any APID sent packets. One APID's silence while others go on is no jump of the clock. */
final class Activity {
  private final long[] starts;

  /** The latest end of the runs up to each. */
  private final long[] ends;

  Activity(List<CounterRun> ordered) {
    List<CounterRun> timed = ordered.stream().filter(CounterRun::timed).toList();
    starts = timed.stream().mapToLong(CounterRun::firstTime).toArray();
    ends = timed.stream().mapToLong(CounterRun::lastTime).toArray();
    for (int i = 1; i < ends.length; i++) {
      ends[i] = Math.max(ends[i], ends[i - 1]);
    }
  }

  boolean isBetween(long from, long to) {
    int found = Arrays.binarySearch(starts, to);
    int last = found >= 0 ? found : -found - 2;
    return from < to && last >= 0 && ends[last] > from;
  }
}
