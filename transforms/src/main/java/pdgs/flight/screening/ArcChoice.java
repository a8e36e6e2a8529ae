package pdgs.flight.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.time.GpsTime;

/**
 * Finds, among portions that follow one another in time, the path that one motion passes through.
 *
 * <p>Leaving a portion out is to claim a fault, at the cost of the log of its odds: so much for
 * there being one, and more the longer it lasts. So two short portions that dynamics links outweigh
 * a longer one between them. Where a rival path is nearly as good, neither is believed.
 */
final class ArcChoice {
  /** Portions with nothing between them for longer than this say nothing of each other. */
  private static final long HORIZON = 1800 * GpsTime.SECOND;

  private static final double FAULT_COST = 2.5;
  private static final double DECISIVE = Math.log(2);
  private static final double BEFORE_A_JUMP = Math.log(4);

  /**
   * The share of a portion's weight that a small jump costs: it can pay for one, but not for two.
   */
  private static final double SMALL_JUMP = 0.7;

  /** A portion is tried after this many of the best paths, and as many of the nearest. */
  private static final int TRIED = 8;

  private final Series series;

  private final Links links;

  ArcChoice(Series series, Links links) {
    this.series = series;
    this.links = links;
  }

  /** Why each portion is left out, or null if it is kept. */
  @Nullable OutlierReason[] judge(List<Portion> pieces) {
    // Being cut into pieces, by noise or by thrust, must not make a portion weigh more.
    List<Portion> portions = new ArrayList<>();
    int[] portionOf = new int[pieces.size()];
    for (int i = 0; i < portionOf.length; i++) {
      Portion piece = pieces.get(i);
      boolean goesOn =
          i > 0 && between(pieces, i) <= series.rules().reach() / 4 && links(pieces, i - 1, i);
      portions.add(goesOn ? portions.remove(portions.size() - 1).with(piece) : piece);
      portionOf[i] = portions.size() - 1;
    }
    @Nullable OutlierReason[] reasons = new OutlierReason[portions.size()];
    for (int from = 0, until = 1; from < portions.size(); until++) {
      if (until == portions.size() || between(portions, until) > HORIZON) {
        System.arraycopy(choose(portions.subList(from, until)), 0, reasons, from, until - from);
        from = until;
      }
    }
    @Nullable OutlierReason[] ofPieces = new OutlierReason[portionOf.length];
    for (int i = 0; i < portionOf.length; i++) {
      ofPieces[i] = reasons[portionOf[i]];
    }
    return ofPieces;
  }

  /** The time from the portion before one to its start. */
  private long between(List<Portion> portions, int i) {
    return series.time(portions.get(i).first()) - series.time(portions.get(i - 1).last());
  }

  private boolean links(List<Portion> portions, int a, int b) {
    return link(portions, a, b) == Links.Link.FIRM;
  }

  private Links.Link link(List<Portion> portions, int a, int b) {
    return links.between(portions.get(Math.min(a, b)).last(), portions.get(Math.max(a, b)).first());
  }

  private @Nullable OutlierReason[] choose(List<Portion> portions) {
    int size = portions.size();
    double[] weights = new double[size];
    Arrays.setAll(weights, i -> weight(portions, i));
    Paths past = new Paths(portions, weights, 1);
    Paths future = new Paths(portions, weights, -1);
    IntToDoubleFunction through = i -> past.scores[i] + future.scores[i] - weights[i];
    int best =
        IntStream.range(0, size)
            .boxed()
            .max(Comparator.comparingDouble(through::applyAsDouble))
            .orElseThrow();
    BitSet chosen = past.addTo(future.addTo(new BitSet(), best), best);
    @Nullable OutlierReason[] reasons = new OutlierReason[size];
    BitSet undecided = new BitSet();
    for (int i = chosen.nextClearBit(0); i < size; i = chosen.nextClearBit(i + 1)) {
      reasons[i] = OutlierReason.JUMP;
      if (through.applyAsDouble(i) > through.applyAsDouble(best) - DECISIVE) {
        BitSet differing = past.addTo(future.addTo(new BitSet(), i), i);
        differing.xor(chosen);
        undecided.or(differing);
      }
    }
    undecided.stream().forEach(i -> reasons[i] = OutlierReason.CONFLICT);
    if (series.rules().isSelfChecking()
        && chosen.cardinality() == 1
        && portions.get(best).count() == 1) {
      reasons[best] = OutlierReason.ISOLATED;
    }
    return reasons;
  }

  private double weight(List<Portion> portions, int i) {
    boolean favoured =
        !series.rules().isSelfChecking()
            && i + 1 < portions.size()
            && !links(portions, i, i + 1)
            && (i == 0 || links(portions, i - 1, i));
    return FAULT_COST + Math.log(portions.get(i).count()) + (favoured ? BEFORE_A_JUMP : 0);
  }

  /** The best path that ends at each portion, in one direction of time. */
  private final class Paths {
    final double[] scores;
    private final int[] previous;
    private final List<Portion> portions;
    private final double[] weights;

    Paths(List<Portion> portions, double[] weights, int direction) {
      this.portions = portions;
      this.weights = weights;
      int size = weights.length;
      scores = weights.clone();
      previous = new int[size];
      Comparator<Integer> bestFirst = Comparator.comparingDouble(i -> -scores[i]);
      List<Integer> leaders = new ArrayList<>();
      for (int done = 0; done < size; done++) {
        int at = direction > 0 ? done : size - 1 - done;
        List<Integer> tried = new ArrayList<>(leaders);
        for (int back = 1; back <= Math.min(done, TRIED); back++) {
          tried.add(at - direction * back);
        }
        tried.sort(bestFirst);
        previous[at] = -1;
        double best = 0;
        for (int i : tried) {
          double score = scores[i] > best ? scores[i] - cost(i, at) : 0;
          if (score > best) {
            best = score;
            previous[at] = i;
          }
        }
        scores[at] += best;
        leaders.add(at);
        leaders.sort(bestFirst);
        leaders.subList(Math.min(leaders.size(), TRIED), leaders.size()).clear();
      }
    }

    private double cost(int a, int b) {
      return switch (link(portions, a, b)) {
        case FIRM -> 0;
        case LOOSE -> SMALL_JUMP * Math.min(weights[a], weights[b]);
        case NONE -> Double.POSITIVE_INFINITY;
      };
    }

    BitSet addTo(BitSet path, int end) {
      for (int i = end; i >= 0; i = previous[i]) {
        path.set(i);
      }
      return path;
    }
  }
}
