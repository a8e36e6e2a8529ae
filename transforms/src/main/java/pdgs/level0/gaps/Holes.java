package pdgs.level0.gaps;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.level0.gaps.ChainLinker.Chain;

/**
 * The counts that a counter's chains skip, and the packets from elsewhere that fill them: those
 * with the right count and a wild stamp, and those in the right place with a wild count.
 */
final class Holes {
  /** Of the holes at one count, only so many are tried, which keeps the cost linear. */
  private static final int MAX_TRIED = 64;

  private static final class Hole {
    final int before;
    final int after;
    final long size;
    long filled;

    Hole(int before, int after, long size) {
      this.before = before;
      this.after = after;
      this.size = size;
    }
  }

  private final List<Streak> streaks;
  private final Counter counter;
  private final ChainLinker chains;

  private final Map<Integer, Long> packetsByDay = new HashMap<>();

  /** By the streak before it. */
  private final @Nullable Hole[] holes;

  /** A small hole is listed under each of its counts, and a large one under its first and last. */
  private final Map<Integer, List<Hole>> byCount = new HashMap<>();

  Holes(List<Streak> streaks, Counter counter, ChainLinker chains, GapClassifier classifier) {
    this.streaks = streaks;
    this.counter = counter;
    this.chains = chains;
    for (Streak streak : streaks) {
      packetsByDay.merge(streak.last().day(), streak.packets(), Long::sum);
    }
    holes = new Hole[streaks.size()];
    for (int before = 0; before < holes.length; before++) {
      int after = chains.next(before);
      Gap gap = after == ChainLinker.NONE ? null : classifier.gap(before, after);
      if (gap != null && gap.kind() == GapKind.LOSS) {
        add(new Hole(before, after, gap.missing()));
      }
    }
  }

  private void add(Hole hole) {
    holes[hole.before] = hole;
    boolean small = hole.size <= counter.few();
    int count = streaks.get(hole.before).lastCount();
    for (int i = 0; i < (small ? hole.size : 1); i++) {
      count = counter.next(count);
      list(count, hole);
    }
    if (!small) {
      list(counter.previous(streaks.get(hole.after).firstCount()), hole);
    }
  }

  private void list(int count, Hole hole) {
    List<Hole> listed = byCount.computeIfAbsent(count, key -> new ArrayList<>());
    if (listed.size() < MAX_TRIED) {
      listed.add(hole);
    }
  }

  /** How many of the counts skipped after a streak were found elsewhere. */
  long filled(int before) {
    Hole hole = holes[before];
    return hole == null ? 0 : hole.filled;
  }

  /** Puts a chain in a hole, or each packet of a lone one in its own, and says whether any fits. */
  boolean fill(Chain chain) {
    if (!chain.isLone()) {
      return fillByCount(chain) || fillByPlace(chain);
    }
    boolean any = false;
    for (int member : chains.members(chain.head())) {
      Chain single = new Chain(member, member, 1, 1);
      any |= fillByCount(single) || fillByPlace(single);
    }
    return any;
  }

  /** Puts a chain in the hole that lacks its counts. */
  private boolean fillByCount(Chain chain) {
    Streak head = streaks.get(chain.head());
    long span = span(chain);
    return fillByCount(
        head,
        streaks.get(chain.tail()),
        span,
        hole -> !chains.holds(chain, hole.before) && mayBelong(head, span, hole));
  }

  /** A scrap of a busy earlier day looks astray only because the rest of that day is not seen. */
  private boolean mayBelong(Streak stray, long span, Hole hole) {
    Streak place = streaks.get(hole.after);
    int day = stray.first().day();
    return day == place.first().day()
        || Math.abs(stray.until(place)) <= 2 * Margin.GRAIN
        || packetsByDay.getOrDefault(day, 0L) <= ApidDay.SPARSE
        || (span == hole.size && span > Streak.SHORT);
  }

  /** A chain's packets, and those that it reports as lost itself. */
  private long span(Chain chain) {
    long span = chain.packets();
    for (int i = chain.head(); i != chain.tail(); i = chains.next(i)) {
      span += counter.skipped(streaks.get(i), streaks.get(chains.next(i)));
    }
    return span;
  }

  /** Puts a run of a far day in the hole where it belongs, if its stamp is wrong. */
  void fillWithStray(Stray stray) {
    CounterRun run = stray.run();
    Streak streak = Streak.of(run);
    fillByCount(
        streak,
        streak,
        run.packets(),
        hole ->
            run.timed()
                && ((stray.isNearest() && hole.size <= ApidDay.SPARSE)
                    || isFlippedFrom(hole, run)));
  }

  private boolean isFlippedFrom(Hole hole, CounterRun run) {
    long to = streaks.get(hole.after).first().firstTime();
    long from = Math.max(streaks.get(hole.before).last().lastTime(), to - Margin.GRAIN);
    return FlippedBits.canJoin(run.firstTime(), run.firstTime(), from, to);
  }

  private boolean fillByCount(Streak head, Streak tail, long span, Predicate<Hole> allowed) {
    Optional<Hole> best =
        Stream.of(head.firstCount(), tail.lastCount())
            .flatMap(count -> byCount.getOrDefault(count, List.of()).stream())
            .filter(hole -> lacks(hole, head, span) && allowed.test(hole))
            .min(
                Comparator.comparingLong((Hole hole) -> hole.size)
                    .thenComparingDouble(hole -> Math.abs(streaks.get(hole.before).until(head))));
    best.ifPresent(hole -> hole.filled += span);
    return best.isPresent();
  }

  private boolean lacks(Hole hole, Streak head, long span) {
    return hole.filled + span <= hole.size
        && counter.skipped(streaks.get(hole.before), head) + span <= hole.size;
  }

  /** Puts a chain in the hole that it lies in, if it is short or has counts of that hole. */
  private boolean fillByPlace(Chain chain) {
    Streak head = streaks.get(chain.head());
    Streak tail = streaks.get(chain.tail());
    long span = span(chain);
    Optional<Hole> around =
        IntStream.rangeClosed(1, Math.min(ChainLinker.REACH, chain.head()))
            .mapToObj(back -> Optional.ofNullable(holes[chain.head() - back]))
            .flatMap(Optional::stream)
            .filter(hole -> hole.after > chain.tail() && !chains.holds(chain, hole.before))
            .filter(
                hole ->
                    !head.timed()
                        || (streaks.get(hole.before).until(head) > 0
                            && tail.until(streaks.get(hole.after)) > 0))
            .filter(
                hole -> chain.isShort() ? hole.filled + span <= hole.size : lacks(hole, head, span))
            .findFirst();
    around.ifPresent(hole -> hole.filled += span);
    return around.isPresent();
  }
}
