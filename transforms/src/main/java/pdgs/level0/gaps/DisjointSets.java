package pdgs.level0.gaps;

import java.util.Arrays;

/** Numbers joined into groups: a disjoint-set forest. */
final class DisjointSets {
  private final int[] parents;

  DisjointSets(int size) {
    parents = new int[size];
    Arrays.setAll(parents, i -> i);
  }

  /** The member that stands for this one's group. */
  int of(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Joins two groups, and says whether they were two. */
  boolean join(int one, int other) {
    int first = of(one);
    int second = of(other);
    parents[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }
}
