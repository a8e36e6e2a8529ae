package pdgs.level0.gaps;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Tells by how much a counter steps from one packet to the next. */
final class StepSurvey {
  /** A counter that steps by one does so at least once in this many packets, whatever is lost. */
  private static final int RAREST_ONES = 20;

  /** So few steps, all forward, are taken for losses unless they are alike. */
  private static final int TOO_FEW = 3;

  private static final double MAX_ODD_SHARE = 0.1;

  private StepSurvey() {}

  /** Takes streaks that were joined by steps of one. Empty if the counter keeps no step. */
  static OptionalInt step(List<Streak> streaks, Counter byOne) {
    long inOrder = streaks.stream().mapToLong(streak -> streak.packets() - 1).sum();
    long ones = inOrder;
    Map<Integer, Integer> rises = new HashMap<>();
    for (int i = 0; i < streaks.size(); i++) {
      if (isContinued(streaks, i, byOne)) {
        ones++;
      } else if (i + 1 < streaks.size()) {
        int rise = byOne.rise(streaks.get(i).lastCount(), streaks.get(i + 1).firstCount());
        rises.merge(rise, 1, Integer::sum);
      }
    }
    int others = rises.values().stream().mapToInt(Integer::intValue).sum();
    if (others <= 1) {
      return OptionalInt.of(1);
    }
    Map.Entry<Integer, Integer> commonest =
        rises.entrySet().stream()
            .max(
                Map.Entry.<Integer, Integer>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey(Comparator.reverseOrder())))
            .orElseThrow();
    int step = commonest.getKey();
    int times = commonest.getValue();
    if (2 * ones >= times && RAREST_ONES * ones >= others) {
      // Small counts in no order follow each other by chance.
      return falls(streaks, byOne) <= inOrder ? OptionalInt.of(1) : OptionalInt.empty();
    }
    if (times == 1) {
      return others <= TOO_FEW && falls(streaks, byOne) == 0
          ? OptionalInt.of(1)
          : OptionalInt.empty();
    }
    return step > 1 && 2 * times > others && isKept(step, rises, others)
        ? OptionalInt.of(step)
        : OptionalInt.empty();
  }

  private static long falls(List<Streak> streaks, Counter byOne) {
    return IntStream.range(1, streaks.size())
        .filter(i -> byOne.skipped(streaks.get(i - 1), streaks.get(i)) >= byOne.turn() / 2)
        .count();
  }

  private static boolean isContinued(List<Streak> streaks, int index, Counter byOne) {
    int next = byOne.next(streaks.get(index).lastCount());
    int end = Math.min(streaks.size(), index + ChainLinker.REACH + 1);
    for (int i = Math.max(0, index - ChainLinker.REACH); i < end; i++) {
      if (i != index && streaks.get(i).firstCount() == next) {
        return true;
      }
    }
    return false;
  }

  /** Losses leave multiples of a true step. A counter that only hovers about it leaves others. */
  private static boolean isKept(int step, Map<Integer, Integer> rises, int total) {
    int odd =
        rises.entrySet().stream()
            .filter(rise -> rise.getKey() % step != 0)
            .mapToInt(Map.Entry::getValue)
            .sum();
    return odd <= total * MAX_ODD_SHARE;
  }
}
