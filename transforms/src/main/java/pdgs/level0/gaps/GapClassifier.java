package pdgs.level0.gaps;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the counter against the clock, to say what happened between two streaks of a counter.
 * Streaks are known by their places in its list.
 */
final class GapClassifier {
  /** A counter that falls back to below this has restarted, unless the clock says it wrapped. */
  private static final int NEAR_ZERO = 16;

  /** This many packets may have been sent off the rhythm, as events among reports are. */
  private static final double OFF_BEAT = 1.5;

  /** A jump of the clock fits some number of turns by chance, and the more surely the longer. */
  private static final int MAX_HIDDEN_TURNS = 16;

  /** With fewer packets than this for each pause, a counter has no rhythm. */
  private static final int PACKETS_PER_PAUSE = 30;

  private final List<Streak> streaks;
  private final Counter counter;
  private final Activity activity;

  /** The nearest rhythm at or before each streak's end, and at or after its start. */
  private final @Nullable Rhythm[] earlier;

  private final @Nullable Rhythm[] later;

  GapClassifier(List<Streak> streaks, Counter counter, Activity activity) {
    this.streaks = streaks;
    this.counter = counter;
    this.activity = activity;
    int size = streaks.size();
    earlier = new Rhythm[size];
    later = new Rhythm[size];
    if (!isIrregular()) {
      findRhythms();
    }
  }

  /** Among packets that keep pausing, as events do, a few keep a rhythm by chance. */
  private boolean isIrregular() {
    long pauses =
        IntStream.range(1, streaks.size())
            .filter(i -> streaks.get(i - 1).timed() && streaks.get(i).timed())
            .filter(i -> counter.skipped(streaks.get(i - 1), streaks.get(i)) == 0)
            .count();
    long packets = streaks.stream().mapToLong(Streak::packets).sum();
    return pauses > Streak.SHORT && pauses * PACKETS_PER_PAUSE > packets;
  }

  private void findRhythms() {
    int size = streaks.size();
    for (int i = 0; i < size; i++) {
      Rhythm own = Rhythm.at(streaks.get(i), streaks.get(i).last());
      earlier[i] = own == null && i > 0 ? earlier[i - 1] : own;
    }
    for (int i = size - 1; i >= 0; i--) {
      Rhythm own = Rhythm.at(streaks.get(i), streaks.get(i).first());
      later[i] = own == null && i < size - 1 ? later[i + 1] : own;
    }
  }

  /** Whether the clock can say how many packets were due between the two. */
  boolean hasClock(int before, int after) {
    return streaks.get(before).timed()
        && streaks.get(after).timed()
        && (earlier[before] != null || later[after] != null);
  }

  /** The better rhythm beside a break, and then the other if the rate changed there. */
  private List<Rhythm> rhythms(int before, int after) {
    if (!hasClock(before, after)) {
      return List.of();
    }
    Rhythm first = earlier[before];
    Rhythm second = later[after];
    if (first == null || second == null) {
      return first != null ? List.of(first) : second != null ? List.of(second) : List.of();
    }
    // The break's own day is preferred, so that late data far before it leaves it as it is.
    boolean firstIsBetter = first.day() == second.day() && first.error() < second.error();
    Rhythm better = firstIsBetter ? first : second;
    return first.contradicts(second)
        ? List.of(better, firstIsBetter ? second : first)
        : List.of(better);
  }

  /**
   * The packets lost between two streaks, whole turns included, if the counter and the clock agree
   * on a number.
   *
   * @param lone whether a packet at either side may have a wild stamp or count
   */
  OptionalLong agreedLoss(int before, int after, boolean lone) {
    Streak from = streaks.get(before);
    Streak to = streaks.get(after);
    int skipped = counter.skipped(from, to);
    int turn = counter.turn();
    double silence = from.until(to);
    for (Rhythm rhythm : skipped < turn ? rhythms(before, after) : List.<Rhythm>of()) {
      double due = rhythm.due(silence);
      double tolerance = rhythm.tolerance(silence);
      long turns = Math.max(0, Math.round((due - skipped) / turn));
      long lost = skipped + turns * turn;
      boolean telling = tolerance <= maxTolerance(to, skipped, turns, lone);
      // At 1 Hz, say, a flipped bit moves a stamp by whole turns, and so fits as well.
      long turnsOff = skipped > turn / 2 ? turns + 1 : turns;
      boolean flipped =
          lone
              && FlippedBits.canShiftBy(
                  rhythm.period() * (double) (turnsOff * turn), rhythm.period() * tolerance);
      if (telling && !flipped && Math.abs((double) lost - due) <= tolerance) {
        return OptionalLong.of(lost);
      }
    }
    return OptionalLong.empty();
  }

  /** How loosely a loss may fit the clock, and still be likelier than a restart or a jump. */
  private double maxTolerance(Streak to, int skipped, long turns, boolean lone) {
    if (skipped <= counter.few()) {
      double forTurns = turns <= MAX_HIDDEN_TURNS ? counter.turn() / 8.0 : 0;
      return turns == 0 ? Double.POSITIVE_INFINITY : forTurns;
    }
    boolean suspect = to.firstCount() < NEAR_ZERO || (lone && turns > 0);
    return suspect ? Counter.FEW : counter.turn() / 2.0;
  }

  /** The gap between two linked streaks, or null if there is none. */
  @Nullable Gap gap(int before, int after) {
    return gap(
        before, after, streaks.get(before).packets() == 1 || streaks.get(after).packets() == 1);
  }

  /** The same for any two that follow each other. */
  @Nullable Gap gap(int before, int after, boolean lone) {
    Streak from = streaks.get(before);
    Streak to = streaks.get(after);
    int skipped = counter.skipped(from, to);
    boolean timed = from.timed() && to.timed();
    if (skipped == 0 && (!timed || Math.abs(from.until(to)) <= CounterRun.MAX_SILENCE)) {
      return null;
    }
    OptionalLong agreed = agreedLoss(before, after, lone);
    if (agreed.isPresent()) {
      long lost = agreed.getAsLong();
      return lost == 0 ? null : new Gap(from.last(), to.first(), GapKind.LOSS, lost);
    }
    if (skipped == 0) {
      return isTimeJump(before, after)
          ? new Gap(from.last(), to.first(), GapKind.TIME_JUMP, 0)
          : null;
    }
    if (timed && from.lastCount() == to.firstCount() && from.until(to) == 0) {
      return null;
    }
    GapKind kind = byCounter(from, to, rhythms(before, after), lone);
    return new Gap(from.last(), to.first(), kind, kind == GapKind.LOSS ? skipped : 0);
  }

  /** Time that runs back, or a steady stream's silence in which no other APID sends either. */
  private boolean isTimeJump(int before, int after) {
    Streak from = streaks.get(before);
    Streak to = streaks.get(after);
    double silence = from.until(to);
    long longest =
        Stream.of(Rhythm.at(from, from.last()), Rhythm.at(to, to.first()))
            .mapToLong(rhythm -> rhythm == null ? 0 : rhythm.longest())
            .max()
            .orElseThrow();
    if (silence < 0) {
      return -silence > 2.0 * (double) longest;
    }
    long edge = longest + CounterRun.MAX_SILENCE / 4;
    return hasClock(before, after)
        && longest > 0
        && silence > (double) Streak.PACE * (double) longest
        && !activity.isBetween(from.last().lastTime() + edge, to.first().firstTime() - edge);
  }

  /** The clock does not bear the counter out, but may still allow what it says. */
  private GapKind byCounter(Streak from, Streak to, List<Rhythm> rhythms, boolean lone) {
    int skipped = counter.skipped(from, to);
    boolean few = skipped <= counter.few();
    double silence = from.until(to);
    double due = rhythms.isEmpty() ? Double.NaN : rhythms.get(0).due(silence);
    boolean fell = to.firstCount() <= from.lastCount();
    boolean wrapped =
        to.firstCount() >= NEAR_ZERO && skipped <= (rhythms.isEmpty() ? counter.turn() / 2.0 : due);
    if (fell && !few && !wrapped) {
      boolean fromZero = to.firstCount() < NEAR_ZERO || (!lone && to.firstCount() <= due);
      return fromZero && to.firstCount() < from.lastCount() ? GapKind.RESTART : GapKind.UNKNOWN;
    }
    boolean overlap =
        (from.timed() && to.timed())
            ? silence < -CounterRun.MAX_SILENCE
            : !few && CounterRun.ORDER.compare(from.last(), to.first()) > 0;
    boolean noRoom =
        !rhythms.isEmpty()
            && rhythms.stream()
                .allMatch(rhythm -> rhythm.room(silence) + (lone ? 0 : OFF_BEAT) < skipped);
    if (overlap || noRoom) {
      return GapKind.UNKNOWN;
    }
    boolean mayHideTurns = due >= skipped + counter.turn();
    if (few) {
      // So near a count is no chance. Only a wild stamp could put whole turns beside it.
      return lone && mayHideTurns ? GapKind.UNKNOWN : GapKind.LOSS;
    }
    // A far count could be anything: a lone packet's wild one, short by turns, or another
    // counter's.
    boolean mayBeAnotherCounter =
        from.last().destination() != to.first().destination()
            || counter.rise(from.lastCount(), to.firstCount()) % counter.step() != 0;
    return lone || mayHideTurns || mayBeAnotherCounter ? GapKind.UNKNOWN : GapKind.LOSS;
  }
}
