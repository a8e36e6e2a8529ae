package pdgs.flight.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.time.GpsTime;

/**
 * Finds, among stints that follow one another in time, the chain that one motion passes through.
 *
 * <p>Leaving a stint out is to claim a fault, at the cost of the log of its odds: so much for there
 * being one, and more the longer it lasts. So two short stretches that dynamics links outweigh a
 * longer one between them. Where a rival chain is nearly as good, neither is believed.
 */
final class ArcChoice {
  /** Stints with nothing between them for longer than this say nothing of each other. */
  private static final long HORIZON = 1800 * GpsTime.SECOND;

  private static final double FAULT_COST = 2.5;
  private static final double DECISIVE = Math.log(2);
  private static final double BEFORE_A_JUMP = Math.log(4);

  /** The share of a stint's weight that a small jump costs: it can pay for one, but not for two. */
  private static final double SMALL_JUMP = 0.7;

  /** A stint is tried after this many of the best chains, and as many of the nearest. */
  private static final int TRIED = 8;

  private enum Link {
    FIRM,
    LOOSE,
    NONE
  }

  private final Series series;

  /** Neighbouring views ask the same, and each answer may take an integration. */
  private final Map<Long, Link> links = new HashMap<>();

  ArcChoice(Series series) {
    this.series = series;
  }

  /** Why each stint is left out, or null if it is kept. */
  @Nullable OutlierReason[] judge(List<Stint> pieces) {
    // Being cut into pieces, by noise or by thrust, must not make a stretch weigh more.
    List<Stint> stints = new ArrayList<>();
    int[] stintOf = new int[pieces.size()];
    for (int i = 0; i < stintOf.length; i++) {
      Stint piece = pieces.get(i);
      boolean goesOn =
          i > 0 && between(pieces, i) <= series.rules().reach() / 4 && links(pieces, i - 1, i);
      stints.add(goesOn ? stints.remove(stints.size() - 1).with(piece) : piece);
      stintOf[i] = stints.size() - 1;
    }
    @Nullable OutlierReason[] reasons = new OutlierReason[stints.size()];
    for (int from = 0, until = 1; from < stints.size(); until++) {
      if (until == stints.size() || between(stints, until) > HORIZON) {
        System.arraycopy(choose(stints.subList(from, until)), 0, reasons, from, until - from);
        from = until;
      }
    }
    @Nullable OutlierReason[] ofPieces = new OutlierReason[stintOf.length];
    for (int i = 0; i < stintOf.length; i++) {
      ofPieces[i] = reasons[stintOf[i]];
    }
    return ofPieces;
  }

  /** The time from the stint before one to its start. */
  private long between(List<Stint> stints, int i) {
    return series.time(stints.get(i).first()) - series.time(stints.get(i - 1).last());
  }

  boolean links(int earlier, int later) {
    return link(earlier, later) == Link.FIRM;
  }

  private Link link(int earlier, int later) {
    return links.computeIfAbsent(
        (long) earlier << 32 | later,
        any -> {
          if (series.links(earlier, later)) {
            return Link.FIRM;
          }
          return series.nearlyLinks(earlier, later) ? Link.LOOSE : Link.NONE;
        });
  }

  private boolean links(List<Stint> stints, int a, int b) {
    return links(stints.get(Math.min(a, b)).last(), stints.get(Math.max(a, b)).first());
  }

  private @Nullable OutlierReason[] choose(List<Stint> stints) {
    int size = stints.size();
    double[] weights = new double[size];
    Arrays.setAll(weights, i -> weight(stints, i));
    Chains past = new Chains(stints, weights, 1);
    Chains future = new Chains(stints, weights, -1);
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
        && stints.get(best).count() == 1) {
      reasons[best] = OutlierReason.ISOLATED;
    }
    return reasons;
  }

  private double weight(List<Stint> stints, int i) {
    boolean favoured =
        !series.rules().isSelfChecking()
            && i + 1 < stints.size()
            && !links(stints, i, i + 1)
            && (i == 0 || links(stints, i - 1, i));
    return FAULT_COST + Math.log(stints.get(i).count()) + (favoured ? BEFORE_A_JUMP : 0);
  }

  /** The best chain that ends at each stint, in one direction of time. */
  private final class Chains {
    final double[] scores;
    private final int[] previous;
    private final List<Stint> stints;
    private final double[] weights;

    Chains(List<Stint> stints, double[] weights, int direction) {
      this.stints = stints;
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
      return switch (link(stints.get(Math.min(a, b)).last(), stints.get(Math.max(a, b)).first())) {
        case FIRM -> 0;
        case LOOSE -> SMALL_JUMP * Math.min(weights[a], weights[b]);
        case NONE -> Double.POSITIVE_INFINITY;
      };
    }

    BitSet addTo(BitSet chain, int end) {
      for (int i = end; i >= 0; i = previous[i]) {
        chain.set(i);
      }
      return chain;
    }
  }
}
