package pdgs.flight.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Cuts one unit's samples into arcs, leaving out the spikes. */
record ArcCutter(Series series) {

  List<Arc> cut(int[] samples) {
    BitSet starts = new BitSet();
    for (int i = 0; i < samples.length; i++) {
      if (i == 0 || !follows(samples[i - 1], samples[i])) {
        starts.set(i);
      }
    }
    starts.set(samples.length);
    BitSet spikes = spikes(samples, starts);
    List<int[]> runs = new ArrayList<>();
    int[] run = new int[samples.length];
    int size = 0;
    for (int i = spikes.nextClearBit(0); i < samples.length; i = spikes.nextClearBit(i + 1)) {
      if (size > 0 && (spikes.get(i - 1) ? !follows(run[size - 1], samples[i]) : starts.get(i))) {
        runs.add(Arrays.copyOf(run, size));
        size = 0;
      }
      run[size++] = samples[i];
    }
    if (size > 0) {
      runs.add(Arrays.copyOf(run, size));
    }
    return splitByDrift(runs);
  }

  private List<Arc> splitByDrift(List<int[]> runs) {
    List<BitSet> drifting = runs.stream().map(new Drift(series)::in).toList();
    List<Arc> arcs = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      if (i + 1 < runs.size()) {
        new Excursion(series)
            .between(runs.get(i), drifting.get(i), runs.get(i + 1), drifting.get(i + 1));
      }
      addSplit(runs.get(i), drifting.get(i), arcs);
    }
    return arcs;
  }

  private boolean follows(int earlier, int later) {
    return series.isNear(earlier, later) && series.follows(earlier, later);
  }

  /**
   * Samples that have a neighbour, but go with neither the next on either side nor the nearest that
   * are not alone themselves.
   */
  private BitSet spikes(int[] samples, BitSet starts) {
    BitSet alone = starts.get(1, samples.length + 1);
    alone.and(starts);
    BitSet spikes = new BitSet();
    for (int from = alone.nextSetBit(0); from >= 0; ) {
      int until = alone.nextClearBit(from);
      for (int i = from; i < until; i++) {
        boolean hasNeighbour =
            (i > 0 && series.isNear(samples[i - 1], samples[i]))
                || (i + 1 < samples.length && series.isNear(samples[i], samples[i + 1]));
        spikes.set(
            i,
            hasNeighbour
                && !(from > 0 && follows(samples[from - 1], samples[i]))
                && !(until < samples.length && follows(samples[i], samples[until])));
      }
      from = alone.nextSetBit(until);
    }
    return spikes;
  }

  private void addSplit(int[] run, BitSet drifting, List<Arc> arcs) {
    for (int from = 0, until; from < run.length; from = until) {
      until = drifting.get(from) ? drifting.nextClearBit(from) : drifting.nextSetBit(from);
      until = until < 0 ? run.length : until;
      arcs.add(new Arc(series, Arrays.copyOfRange(run, from, until), drifting.get(from)));
    }
  }
}
