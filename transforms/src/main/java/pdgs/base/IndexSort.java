package pdgs.base;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * A stable merge sort of row numbers, which the JDK offers only boxed. Ordered input costs one
 * comparison a row.
 */
public final class IndexSort {
  private IndexSort() {}

  /** The numbers below {@code size}, in the order that {@code compare} gives them. */
  public static int[] order(int size, IntBinaryOperator compare) {
    int[] rows = new int[size];
    Arrays.setAll(rows, i -> i);
    sort(rows, new int[size / 2 + 1], 0, size, compare);
    return rows;
  }

  private static void sort(int[] rows, int[] spare, int from, int to, IntBinaryOperator compare) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(rows, spare, from, middle, compare);
    sort(rows, spare, middle, to, compare);
    if (compare.applyAsInt(rows[middle - 1], rows[middle]) <= 0) {
      return;
    }
    int leftSize = middle - from;
    System.arraycopy(rows, from, spare, 0, leftSize);
    int left = 0;
    int right = middle;
    for (int out = from; left < leftSize; out++) {
      boolean takeRight = right < to && compare.applyAsInt(spare[left], rows[right]) > 0;
      rows[out] = takeRight ? rows[right++] : spare[left++];
    }
  }
}
