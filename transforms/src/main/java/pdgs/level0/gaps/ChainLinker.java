package pdgs.level0.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Puts a counter's streaks in the order in which they were sent, as far as the evidence goes. Of
 * the links that it allows, those that need the fewest packets lost are made first. Streaks are
 * known by their places in the list.
 */
final class ChainLinker {
  /** How many places apart two streaks may be, to be linked on the evidence. */
  static final int REACH = 32;

  static final int NONE = -1;

  /** The links kept for each streak, in case a better claim takes its best. */
  private static final int CHOICES = 3;

  /**
   * Linked streaks, from the first that was sent to the last.
   *
   * @param length its streaks
   */
  record Chain(int head, int tail, long packets, int length) {
    boolean isShort() {
      return packets <= Streak.SHORT;
    }

    /** Whether it is only a few single packets, whose counts and stamps may all be wild. */
    boolean isLone() {
      return isShort() && packets == length;
    }
  }

  /** Of equal losses, the one between longer streaks is the surer. */
  private record Link(int before, int after, long lost, long weight) {
    static final Comparator<Link> BEST_FIRST =
        Comparator.comparingLong(Link::lost)
            .thenComparingLong(link -> -link.weight)
            .thenComparingInt(link -> Math.abs(link.after - link.before));
  }

  private final List<Streak> streaks;
  private final Counter counter;
  private final GapClassifier classifier;
  private final long[] packetsBefore;
  private final int[] next;
  private final boolean[] follows;
  private final DisjointSets groups;

  ChainLinker(List<Streak> streaks, Counter counter, GapClassifier classifier) {
    this.streaks = streaks;
    this.counter = counter;
    this.classifier = classifier;
    int size = streaks.size();
    packetsBefore = new long[size + 1];
    for (int i = 0; i < size; i++) {
      packetsBefore[i + 1] = packetsBefore[i] + streaks.get(i).packets();
    }
    next = new int[size];
    Arrays.fill(next, NONE);
    follows = new boolean[size];
    groups = new DisjointSets(size);
    IntStream.range(0, size)
        .boxed()
        .flatMap(before -> choices(before).stream())
        .sorted(Link.BEST_FIRST)
        .forEachOrdered(link -> link(link.before, link.after));
  }

  /** The streak that was sent after this one, or {@link #NONE}. */
  int next(int streak) {
    return next[streak];
  }

  boolean holds(Chain chain, int streak) {
    return groups.of(chain.head) == groups.of(streak);
  }

  /** The chains, in the order of their heads. */
  List<Chain> all() {
    return IntStream.range(0, next.length).filter(i -> !follows[i]).mapToObj(this::from).toList();
  }

  private Chain from(int head) {
    List<Integer> members = members(head);
    long packets = members.stream().mapToLong(each -> streaks.get(each).packets()).sum();
    return new Chain(head, members.get(members.size() - 1), packets, members.size());
  }

  /** A streak, and those that were sent after it. */
  List<Integer> members(int head) {
    return IntStream.iterate(head, each -> each != NONE, each -> next[each]).boxed().toList();
  }

  /** Links those of these chains whose counts go on unbroken, though their times jump. */
  List<Chain> linkByCount(List<Chain> chains) {
    Map<Integer, TreeMap<Integer, Chain>> awaiting = new HashMap<>();
    for (Chain chain : chains) {
      int count = counter.next(streaks.get(chain.tail).lastCount());
      awaiting.computeIfAbsent(count, key -> new TreeMap<>()).put(chain.tail, chain);
    }
    List<Link> links = new ArrayList<>();
    for (Chain chain : chains) {
      TreeMap<Integer, Chain> tails = awaiting.get(streaks.get(chain.head).firstCount());
      if (tails != null) {
        for (Map.Entry<Integer, Chain> tail :
            Arrays.asList(tails.lowerEntry(chain.head), tails.higherEntry(chain.head))) {
          if (tail != null && !isOutOfSight(tail.getValue(), chain)) {
            links.add(new Link(tail.getKey(), chain.head, 0, 0));
          }
        }
      }
    }
    links.stream().sorted(Link.BEST_FIRST).forEachOrdered(link -> link(link.before, link.after));
    return chains.stream().filter(chain -> !follows[chain.head]).map(c -> from(c.head)).toList();
  }

  /**
   * Whether a chain ends far into a later day than another starts. That day would never report the
   * jump back, and its margin starts at a count that the later chain may end on by chance.
   */
  private boolean isOutOfSight(Chain before, Chain after) {
    Streak from = streaks.get(before.tail);
    Streak to = streaks.get(after.head);
    return !before.isShort()
        && from.timed()
        && to.timed()
        && from.last().day() > to.first().day()
        && from.until(to) < -2.0 * Margin.GRAIN;
  }

  private void link(int before, int after) {
    if (next[before] == NONE && !follows[after] && groups.join(before, after)) {
      next[before] = after;
      follows[after] = true;
    }
  }

  private List<Link> choices(int before) {
    List<Link> best = new ArrayList<>();
    boolean adjacent = true;
    int end = Math.min(streaks.size(), before + REACH + 1);
    for (int after = Math.max(0, before - REACH); after < end; after++) {
      if (after == before) {
        continue;
      }
      int skipped = counter.skipped(streaks.get(before), streaks.get(after));
      if (best.size() < CHOICES || skipped < best.get(CHOICES - 1).lost) {
        OptionalLong lost =
            classifier.hasClock(before, after)
                ? byClock(before, after, skipped, adjacent && after > before)
                : byOrder(before, after, skipped);
        if (lost.isPresent()) {
          best.add(new Link(before, after, lost.getAsLong(), weight(before) + weight(after)));
          best.sort(Link.BEST_FIRST);
          best.subList(Math.min(CHOICES, best.size()), best.size()).clear();
        }
      }
      adjacent &= after < before || streaks.get(after).isShort();
    }
    return best;
  }

  private long weight(int streak) {
    return Math.min(streaks.get(streak).packets(), Streak.SHORT + 1);
  }

  /**
   * @param adjacent whether only short streaks lie between the two
   */
  private OptionalLong byClock(int before, int after, int skipped, boolean adjacent) {
    Streak from = streaks.get(before);
    Streak to = streaks.get(after);
    boolean lone = from.isShort() || to.isShort();
    boolean close = Math.abs(from.until(to)) <= CounterRun.MAX_SILENCE;
    if (skipped == 0 && ((adjacent && !lone) || (close && isWithinTurn(before, after)))) {
      return OptionalLong.of(0);
    }
    if (after < before) {
      return OptionalLong.empty();
    }
    if (after == before + 1 && skipped <= counter.few() && from.until(to) > 0) {
      return OptionalLong.of(skipped);
    }
    OptionalLong lost = classifier.agreedLoss(before, after, lone);
    return adjacent || lost.orElse(0) == skipped ? lost : OptionalLong.empty();
  }

  /** With no rhythm, a count follows one a little below it that is near it in level 0. */
  private OptionalLong byOrder(int before, int after, int skipped) {
    if (skipped > counter.few()) {
      return OptionalLong.empty();
    }
    Streak from = streaks.get(before);
    Streak to = streaks.get(after);
    // An untimed packet that is filed by another APID's stamp may be some way from its place.
    boolean misfiled = from.timed() != to.timed();
    boolean inOrder = after > before || skipped == 0 || misfiled;
    return inOrder && isWithinTurn(before, after) && !areReused(before, after)
        ? OptionalLong.of(skipped)
        : OptionalLong.empty();
  }

  private boolean isWithinTurn(int one, int other) {
    return packetsBefore[Math.max(one, other)] - packetsBefore[Math.min(one, other) + 1]
        < counter.turn() / 4;
  }

  /** Whether a streak in between has counts of either, so that they are of different rounds. */
  private boolean areReused(int before, int after) {
    // A link against the order needs more: that the streaks beside the two do not, either.
    int from = before < after ? before + 1 : Math.max(0, after - 1);
    int to = before < after ? after : Math.min(streaks.size(), before + 2);
    return IntStream.range(from, to)
        .filter(i -> i != before && i != after && streaks.get(i).packets() > 1)
        .anyMatch(i -> overlap(i, before) || overlap(i, after));
  }

  private boolean overlap(int one, int other) {
    return holdsFirstCount(one, other) || holdsFirstCount(other, one);
  }

  private boolean holdsFirstCount(int holder, int other) {
    Streak streak = streaks.get(holder);
    int count = streaks.get(other).firstCount();
    return count == streak.firstCount()
        || counter.skipped(streak.firstCount(), count) + 1 < streak.packets();
  }
}
