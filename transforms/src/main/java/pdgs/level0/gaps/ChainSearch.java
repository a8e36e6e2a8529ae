package pdgs.level0.gaps;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.level0.gaps.ChainLinker.Chain;

/** Finds the gaps within and between the chains of a counter whose step is known. */
final class ChainSearch {
  /** So many chains of a few packets each are no counter's. */
  private static final int SCRAPS = 3;

  private final List<Streak> streaks;
  private final GapClassifier classifier;
  private final ChainLinker chains;
  private final List<Chain> all;
  private final Holes holes;
  private final List<Gap> gaps = new ArrayList<>();

  ChainSearch(List<Streak> streaks, Counter counter, Activity activity) {
    this.streaks = streaks;
    classifier = new GapClassifier(streaks, counter, activity);
    chains = new ChainLinker(streaks, counter, classifier);
    all = chains.all();
    holes = new Holes(streaks, counter, chains, classifier);
  }

  boolean areScraps() {
    return all.size() >= SCRAPS
        && (long) Streak.SHORT * all.size() >= all.stream().mapToLong(Chain::packets).sum();
  }

  /**
   * @param ofFarDays runs of far days that may fill holes
   */
  List<Gap> gaps(List<Stray> ofFarDays) {
    ofFarDays.forEach(holes::fillWithStray);
    List<Chain> placed = new ArrayList<>();
    List<Chain> strays = new ArrayList<>();
    Chain latest = null;
    for (Chain chain : all) {
      boolean intrudes = chain.isShort() && !endsLater(chain, latest);
      if (holes.fill(chain) || intrudes) {
        strays.add(chain);
      } else {
        placed.add(chain);
        latest = endsLater(chain, latest) ? chain : latest;
      }
    }
    placed.forEach(this::addWithin);
    strays.stream().filter(chain -> !chain.isShort()).forEach(this::addWithin);
    List<Chain> unlinked = chains.linkByCount(placed);
    for (Chain chain : placed) {
      int next = chains.next(chain.tail());
      add(next == ChainLinker.NONE ? null : classifier.gap(chain.tail(), next));
    }
    addBetween(unlinked);
    return gaps;
  }

  private void addWithin(Chain chain) {
    for (int before = chain.head(); before != chain.tail(); before = chains.next(before)) {
      int after = chains.next(before);
      Gap gap = classifier.gap(before, after);
      long filled = holes.filled(before);
      if (gap != null && chain.isLone() && classifier.hasClock(before, after)) {
        // Stamps that are wrong alike keep a steady stream's rhythm among themselves.
        add(gap.undecided());
      } else if (gap != null && (filled == 0 || filled < gap.missing())) {
        add(new Gap(gap.before(), gap.after(), gap.kind(), gap.missing() - filled));
      }
    }
  }

  /** Nothing ties these chains together but their order: each follows the one that ends last. */
  private void addBetween(List<Chain> unlinked) {
    Chain latest = null;
    for (Chain chain : unlinked) {
      if (latest != null) {
        add(classifier.gap(latest.tail(), chain.head(), latest.isLone() || chain.isLone()));
      }
      latest = endsLater(chain, latest) ? chain : latest;
    }
  }

  private void add(@Nullable Gap gap) {
    if (gap != null) {
      gaps.add(gap);
    }
  }

  private boolean endsLater(Chain one, @Nullable Chain other) {
    return other == null
        || CounterRun.ORDER.compare(
                streaks.get(one.tail()).last(), streaks.get(other.tail()).last())
            > 0;
  }
}
