package pdgs.ingest.search;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A range told as packets and damage.
 *
 * @param packets the headers of whole packets
 * @param cuts the headers of packets that have lost bytes
 */
record Explanation(BitSet packets, BitSet cuts) {
  /**
   * Finds the explanation of highest score, by dynamic programming over the headers. Each is
   * reached either from the packet just before it, or out of damage.
   */
  static Explanation best(Headers headers, Successors successors, Scores scores) {
    return new Search(headers, successors, scores).trace();
  }

  /**
   * The best score with which each header is reached in one way, and the last header on that way.
   */
  private static final class Arrivals {
    final double[] score;
    final int[] from;
    final BitSet fromCut = new BitSet();

    Arrivals(int size) {
      score = new double[size];
      from = new int[size];
      Arrays.fill(score, Double.NEGATIVE_INFINITY);
    }

    void offer(int header, double total, int last, boolean cut) {
      if (header != Headers.NONE && total > score[header]) {
        score[header] = total;
        from[header] = last;
        if (cut || fromCut.get(header)) {
          fromCut.set(header, cut);
        }
      }
    }
  }

  private static final class Search {
    private final int end;
    private final Arrivals joined;
    private final Arrivals damaged;

    Search(Headers headers, Successors successors, Scores scores) {
      SearchRange range = headers.range;
      end = successors.end;
      joined = new Arrivals(end + 1);
      damaged = new Arrivals(end + 1);
      double damage = scores.damage();
      // Stores are often cut at their ends, so damage costs half there.
      damaged.offer(0, range.startsStore() ? -damage / 2 : 0, Headers.NONE, false);
      joined.offer(successors.first, 0, Headers.NONE, false);
      for (int i = 0; i < end; i++) {
        damaged.offer(i + 1, damaged.score[i], damaged.from[i], damaged.fromCut.get(i));
        if (joined.score[i] <= damaged.score[i] && !scores.mayStart(i)) {
          continue;
        }
        double before = Math.max(joined.score[i], damaged.score[i]);
        if (headers.whole.get(i)) {
          double total = before + scores.whole(i);
          joined.offer(successors.next[i], total, i, false);
          damaged.offer(successors.after[i], total - damage, i, false);
        }
        damaged.offer(i + 1, before + scores.cut(i) - damage, i, true);
      }
      if (damaged.from[end] != Headers.NONE) {
        damaged.score[end] += damage / 2;
      }
    }

    Explanation trace() {
      Explanation path = new Explanation(new BitSet(), new BitSet());
      for (int header = end; ; ) {
        Arrivals way = joined.score[header] >= damaged.score[header] ? joined : damaged;
        if (way.from[header] == Headers.NONE) {
          return path;
        }
        (way.fromCut.get(header) ? path.cuts : path.packets).set(way.from[header]);
        header = way.from[header];
      }
    }
  }
}
