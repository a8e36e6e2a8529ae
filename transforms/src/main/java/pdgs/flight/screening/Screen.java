package pdgs.flight.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import pdgs.time.GpsTime;

/**
 * The outliers of a series.
 *
 * <p>Each five minutes of GPS time are judged by a fixed view to either side, so a verdict does not
 * depend on where the series starts or ends, beyond {@link Series.Rules#margin}.
 */
public final class Screen {
  static final long BLOCK = 300 * GpsTime.SECOND;

  private final @Nullable OutlierReason[] reasons;
  private final @Nullable Arc[] arcOf;
  private final Links links;

  /** Screens the samples that have no fault of their own. */
  public Screen(Series series, IntFunction<@Nullable OutlierReason> ownFault) {
    reasons = new OutlierReason[series.size()];
    arcOf = new Arc[series.size()];

    int[] units = markOwnFaults(series, ownFault);
    List<Arc> arcs = new ArrayList<>();
    for (int unit : units) {
      arcs.addAll(new ArcCutter(series).cut(candidates(series, unit)));
    }
    arcs.forEach(this::enter);
    List<Overlap> overlaps = Overlap.among(series, arcOf, units);
    links = new Links(series, arcOf, overlaps);
    ArcChoice paths = new ArcChoice(series, links);
    long view = series.rules().view();
    int next = markJumps(series, 0, Long.MIN_VALUE);
    while (next < reasons.length) {
      long start = Math.floorDiv(series.time(next), BLOCK) * BLOCK;
      long end = start + BLOCK;
      new ArcVerdicts(series, paths, arcs, overlaps, start - view, end + view)
          .mark(start, end, reasons);
      next = markJumps(series, next + 1, end);
    }
  }

  /** Returns the units that there are. */
  private int[] markOwnFaults(Series series, IntFunction<@Nullable OutlierReason> ownFault) {
    BitSet present = new BitSet();
    for (int i = 0; i < reasons.length; i++) {
      reasons[i] = ownFault.apply(i);
      if (!present.get(series.unit(i))) {
        present.set(series.unit(i));
      }
    }
    return present.stream().toArray();
  }

  private void enter(Arc arc) {
    for (int sample : arc.samples()) {
      arcOf[sample] = arc;
    }
  }

  /** Marks samples that are in no arc, up to the first that is in one at or after a time. */
  private int markJumps(Series series, int from, long until) {
    int i = from;
    for (; i < reasons.length && (arcOf[i] == null || series.time(i) < until); i++) {
      if (arcOf[i] == null && reasons[i] == null) {
        reasons[i] = OutlierReason.JUMP;
      }
    }
    return i;
  }

  private int[] candidates(Series series, int unit) {
    int[] samples = new int[reasons.length];
    int size = 0;
    for (int i = 0; i < reasons.length; i++) {
      if (reasons[i] == null && series.unit(i) == unit) {
        samples[size++] = i;
      }
    }
    return Arrays.copyOf(samples, size);
  }

  /** Null for a sound sample. */
  public @Nullable OutlierReason reason(int sample) {
    return reasons[sample];
  }

  /** Whether there is no jump between two sound samples. */
  public boolean joins(int earlier, int later) {
    return arcOf[earlier] == arcOf[later] || links.between(earlier, later) == Links.Link.FIRM;
  }
}
