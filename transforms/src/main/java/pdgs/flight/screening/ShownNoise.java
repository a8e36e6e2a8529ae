package pdgs.flight.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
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

  private record Block(int unit, long number) {}

  private final List<Block> blocks = new ArrayList<>();
  private final int[] blockOf;
  private final Map<Block, Vector3D> shown = new HashMap<>();

  /**
   * {@code draw} gives something of a sample that scatters about zero as its noise does, or NaN.
   */
  public ShownNoise(
      UnitOrder order, IntToLongFunction times, long length, IntFunction<Vector3D> draw) {
    blockOf = new int[order.size()];
    Arrays.fill(blockOf, -1);
    int[] own = new int[blockOf.length];
    for (int first = 0; first < blockOf.length; first++) {
      if (blockOf[first] < 0) {
        Block block = new Block(order.unit(first), Math.floorDiv(times.applyAsLong(first), length));
        int size = 0;
        for (int at = first;
            at >= 0 && times.applyAsLong(at) < (block.number + 1) * length;
            at = order.next(at)) {
          blockOf[at] = blocks.size();
          own[size++] = at;
        }
        blocks.add(block);
        measure(block, own, size, draw);
      }
    }
  }

  private void measure(Block block, int[] own, int size, IntFunction<Vector3D> draw) {
    List<Vector3D> drawn = new ArrayList<>();
    for (int i = 0; i < size; i += 1 + size / MOST) {
      Vector3D each = draw.apply(own[i]);
      if (each.getNormInf() > 0 && !each.isNaN()) {
        drawn.add(each);
      }
    }
    if (drawn.size() >= FEWEST) {
      shown.put(
          block,
          Axes.of(axis -> Axes.median(drawn, each -> Math.abs(Axes.get(each, axis))) / MEDIAN));
    }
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

  private double ranked(Block block, int axis, Rank rank, double worst) {
    double[] near = new double[3];
    int count = 0;
    for (long number = block.number - 1; number <= block.number + 1; number++) {
      Vector3D noise = shown.get(new Block(block.unit, number));
      if (noise != null && Axes.get(noise, axis) < worst) {
        near[count++] = Axes.get(noise, axis);
      } else if (noise != null && number == block.number) {
        return 0;
      }
    }
    Arrays.sort(near, 0, count);
    return count == 0 ? 0 : near[rank.ordinal() * (count - 1) / 2];
  }
}
