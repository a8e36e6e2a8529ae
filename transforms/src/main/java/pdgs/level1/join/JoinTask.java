package pdgs.level1.join;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pdgs.level0.WorkSizes;
import pdgs.storage.Spill;
import pdgs.time.Utc;

/**
 * Some windows of one day, which one task joins in turn.
 *
 * @param inPlace whether its tables are large enough to be files of their own
 */
public record JoinTask(int day, long number, boolean inPlace, List<Span> windows)
    implements Serializable {
  /** A window is halved while its samples take more than this many batches' memory. */
  private static final int WINDOW_BATCHES = 3;

  /** A day whose samples take more than this many is large. */
  private static final int SMALL_DAY_BATCHES = 10;

  /** A window, with all that bears on it. */
  record Span(long start, long end, List<Samples> samples) implements Serializable {
    static Span of(Windows slots, long first, int count, List<Samples> near) {
      long start = slots.start(first);
      long end = slots.start(first + count);
      return new Span(
          start,
          end,
          near.stream().filter(each -> each.from() < end && each.until() > start).toList());
    }

    long[] rows(Samples.Kind kind, Integer... of) {
      return Spill.read(select(kind, of).stream().map(Samples::rows));
    }

    List<Samples> select(Samples.Kind kind, Integer... of) {
      return samples.stream()
          .filter(each -> each.kind() == kind && Arrays.asList(of).contains(each.of()))
          .toList();
    }

    /** Without the samples that bear on it only through the outermost part of their margins. */
    Span within(long unneeded) {
      return new Span(
          start,
          end,
          samples.stream()
              .filter(each -> each.from() + unneeded < end && each.until() - unneeded > start)
              .toList());
    }
  }

  /** With {@code wholeDays}, the run has days enough to give each small one to a single task. */
  public static List<JoinTask> plan(
      List<Samples> ofDay, Utc utc, WorkSizes sizes, boolean wholeDays) {
    int day = ofDay.get(0).day();
    Windows slots = Windows.shortest(utc, sizes);
    List<Span> windows = new ArrayList<>();
    for (long first = slots.first(day); first < slots.first(day + 1L); first += Windows.SHORTEST) {
      cut(slots, first, Windows.SHORTEST, ofDay, (long) WINDOW_BATCHES * sizes.batch(), windows);
    }
    boolean large = bytes(ofDay) > (long) SMALL_DAY_BATCHES * sizes.batch();
    if (windows.size() == 1 || (wholeDays && !large && !windows.isEmpty())) {
      return List.of(new JoinTask(day, day, true, windows));
    }
    return IntStream.range(0, windows.size())
        .mapToObj(i -> new JoinTask(day, (long) day + i, large, List.of(windows.get(i))))
        .toList();
  }

  /** Halving stops where most of a window's samples are its margins'. */
  private static void cut(
      Windows slots, long first, int count, List<Samples> near, long limit, List<Span> windows) {
    Span whole = Span.of(slots, first, count, near);
    long bytes = bytes(whole.samples);
    int half = count / 2;
    if (bytes > limit
        && half > 0
        && LongStream.of(first, first + half)
            .anyMatch(
                start ->
                    bytes(Span.of(slots, start, half, whole.samples).samples)
                        < 0.85 * (double) bytes)) {
      cut(slots, first, half, whole.samples, limit, windows);
      cut(slots, first + half, half, whole.samples, limit, windows);
    } else if (whole.samples.stream().anyMatch(each -> each.kind() != Samples.Kind.ORBIT_NUMBERS)) {
      windows.add(whole);
    }
  }

  /** A science packet's time counts as the row that it becomes. */
  static long bytes(List<Samples> samples) {
    return samples.stream()
        .mapToLong(each -> (each.kind() == Samples.Kind.SCIENCE ? 64L : 8L) * each.rows().longs())
        .sum();
  }
}
