package pdgs.flight.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.Axes;

/** The noise that each unit shows along three axes, in each block of time. */
public final class ShownNoise {
  /** Which of a block and its two neighbours speaks for it. */
  public enum Rank {
    LEAST,
    MIDDLE,
    MOST
  }

  /** A block is judged by this many samples at most, and by no fewer than a few. */
  public static final int MOST = 24;

  private static final int FEWEST = 5;

  /** The median size of a normal variable, in standard deviations. */
  private static final double MEDIAN = 0.6745;

  /** What one unit shows in one block; NaN with too few samples. */
  private static final class Block {
    final int unit;
    final long number;
    Vector3D shown = Vector3D.NaN;
    @Nullable Block before;
    @Nullable Block after;

    Block(int unit, long number) {
      this.unit = unit;
      this.number = number;
    }
  }

  private final List<Block> blocks = new ArrayList<>();
  private final int[] blockOf;

  /**
   * {@code draw} gives something of a sample that scatters about zero as its noise does, or NaN.
   */
  public ShownNoise(
      UnitOrder order, IntToLongFunction times, long length, IntFunction<Vector3D> draw) {
    blockOf = new int[order.size()];
    int[] own = new int[blockOf.length];
    for (int first : order.firsts()) {
      Block last = null;
      for (int at = first; at >= 0; ) {
        Block block = new Block(order.unit(at), Math.floorDiv(times.applyAsLong(at), length));
        if (last != null && last.number + 1 == block.number) {
          last.after = block;
          block.before = last;
        }
        int size = gather(order, times, at, (block.number + 1) * length, own);
        block.shown = measure(own, size, draw);
        blocks.add(block);
        last = block;
        at = order.next(own[size - 1]);
      }
    }
  }

  /** Gives the next block a unit's samples up to a time, and returns their number. */
  private int gather(UnitOrder order, IntToLongFunction times, int first, long until, int[] own) {
    int size = 0;
    for (int at = first; at >= 0 && times.applyAsLong(at) < until; at = order.next(at)) {
      blockOf[at] = blocks.size();
      own[size++] = at;
    }
    return size;
  }

  private static Vector3D measure(int[] own, int size, IntFunction<Vector3D> draw) {
    List<Vector3D> drawn = new ArrayList<>();
    for (int i = 0; i < size; i += 1 + size / MOST) {
      Vector3D each = draw.apply(own[i]);
      if (each.getNormInf() > 0 && !each.isNaN()) {
        drawn.add(each);
      }
    }
    return drawn.size() < FEWEST
        ? Vector3D.NaN
        : Axes.of(axis -> Axes.median(drawn, each -> Math.abs(Axes.get(each, axis))) / MEDIAN);
  }

  /**
   * Each sample's standard deviations, no less than its unit's {@code least}. A unit that scatters
   * by over {@code worst} is not noisy but at fault, and shows nothing.
   */
  public IntFunction<Vector3D> bySample(Rank rank, IntFunction<Vector3D> least, double worst) {
    Vector3D[] noise =
        blocks.stream()
            .map(
                block ->
                    Axes.of(
                        axis ->
                            Math.max(
                                Axes.get(least.apply(block.unit), axis),
                                ranked(block, axis, rank, worst))))
            .toArray(Vector3D[]::new);
    return sample -> noise[blockOf[sample]];
  }

  private static double ranked(Block block, int axis, Rank rank, double worst) {
    if (Axes.get(block.shown, axis) >= worst) {
      return 0;
    }
    double[] near = new double[3];
    int count = 0;
    for (Block each : new Block[] {block.before, block, block.after}) {
      if (each != null && Axes.get(each.shown, axis) < worst) {
        near[count++] = Axes.get(each.shown, axis);
      }
    }
    Arrays.sort(near, 0, count);
    return count == 0 ? 0 : near[rank.ordinal() * (count - 1) / 2];
  }
}
