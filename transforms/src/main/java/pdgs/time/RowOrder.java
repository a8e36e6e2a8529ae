package pdgs.time;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Which of a clock's rows apply, in turn. Published kernels have rows out of order, where a new
 * correlation was appended over an old one. Sorting would mix the two, so the rows are those that
 * SPICE's bisection finds.
 */
final class RowOrder {
  private final double[] counts;
  private final int[] candidates;

  /** For each that applies: its row, and the row at whose count it starts to. */
  private final int[] rows;

  private final int[] starts;
  private int size;

  RowOrder(double[] counts) {
    this.counts = counts;
    IntStream all = IntStream.range(0, counts.length);
    // SPICE has no answer below the first row, so there is none to agree with.
    boolean shuffled = Arrays.stream(counts).anyMatch(count -> count < counts[0]);
    candidates =
        shuffled
            ? all.boxed()
                .sorted(Comparator.comparingDouble(i -> counts[i]))
                .mapToInt(i -> i)
                .toArray()
            : all.toArray();
    rows = new int[counts.length];
    starts = new int[counts.length];
    int last = candidates[counts.length - 1];
    bisect(0, counts.length - 1, candidates[0], counts[last]);
    add(last, last);
  }

  /** Lists the rows that a search between two finds, for counts from a row's up to a limit. */
  private void bisect(int lower, int upper, int from, double until) {
    if (counts[from] >= until) {
      return;
    }
    if (upper - lower <= 1) {
      add(candidates[lower], from);
      return;
    }
    int middle = (lower + upper) / 2;
    int row = candidates[middle];
    bisect(lower, middle, from, Math.min(until, counts[row]));
    bisect(middle, upper, counts[row] > counts[from] ? row : from, until);
  }

  private void add(int row, int start) {
    rows[size] = row;
    starts[size++] = start;
  }

  int size() {
    return size;
  }

  int row(int place) {
    return rows[place];
  }

  /** The row whose count is the least to which the one at this place applies. */
  int start(int place) {
    return starts[place];
  }
}
