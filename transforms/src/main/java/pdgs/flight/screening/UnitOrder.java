package pdgs.flight.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Each sample's neighbours among those of its own unit. */
public final class UnitOrder {
  private final int[] previous;
  private final int[] next;
  private final IntUnaryOperator units;
  private final List<Integer> firsts = new ArrayList<>();

  public UnitOrder(int size, IntUnaryOperator units) {
    this.units = units;
    previous = new int[size];
    next = new int[size];
    Arrays.fill(next, -1);
    // One more than each unit's latest sample, so that zero is none.
    int[] latest = new int[0];
    for (int i = 0; i < size; i++) {
      int unit = units.applyAsInt(i);
      latest = unit < latest.length ? latest : Arrays.copyOf(latest, unit + 1);
      previous[i] = latest[unit] - 1;
      latest[unit] = i + 1;
      if (previous[i] >= 0) {
        next[previous[i]] = i;
      } else {
        firsts.add(i);
      }
    }
  }

  /** Each unit's first sample. */
  List<Integer> firsts() {
    return firsts;
  }

  int size() {
    return next.length;
  }

  int unit(int sample) {
    return units.applyAsInt(sample);
  }

  /** Or -1. */
  public int previous(int sample) {
    return previous[sample];
  }

  /** Or -1. */
  public int next(int sample) {
    return next[sample];
  }
}
