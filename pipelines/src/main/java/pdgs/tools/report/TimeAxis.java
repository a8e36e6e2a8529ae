package pdgs.tools.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The time that the charts share, in microseconds of UTC, cut into bins of a round width.
 *
 * @param first the first packet's time
 * @param last the last packet's time
 */
record TimeAxis(long first, long last, long width) {
  static final double LEFT = 190;
  static final double RIGHT = 900;
  private static final int MAX_BINS = 240;
  private static final long[] ROUND_SECONDS = {
    1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400,
    172_800, 432_000
  };

  /** A run of days with packets. */
  private record Run(long first, long last, long packets) {}

  /**
   * Spans the largest run of days, and the others unless they look like wrong time stamps: over a
   * year from it, or with under a hundredth of its packets. Null where no packet has a time.
   */
  static @Nullable TimeAxis of(Tables tables) {
    List<Run> runs = new ArrayList<>();
    for (Row day :
        tables.rows(
            "select min(t), max(t), count(*) from l0_packets where t is not null group by date order by 1")) {
      Run run = new Run(day.whole(0), day.whole(1), day.whole(2));
      if (!runs.isEmpty() && run.first() - runs.get(runs.size() - 1).last() < Formats.DAY) {
        Run before = runs.remove(runs.size() - 1);
        run = new Run(before.first(), run.last(), before.packets() + run.packets());
      }
      runs.add(run);
    }
    if (runs.isEmpty()) {
      return null;
    }
    Run main = Collections.max(runs, Comparator.comparingLong(Run::packets));
    runs.removeIf(
        run ->
            run.packets() * 100 < main.packets()
                || Math.max(run.first() - main.last(), main.first() - run.last())
                    > 366 * Formats.DAY);
    long first = runs.get(0).first();
    long last = runs.get(runs.size() - 1).last();
    return new TimeAxis(first, last, round((last - first) / MAX_BINS));
  }

  private static long round(long atLeast) {
    return Arrays.stream(ROUND_SECONDS)
        .map(seconds -> seconds * Formats.SECOND)
        .filter(step -> step >= atLeast)
        .findFirst()
        .orElse((atLeast / Formats.DAY + 1) * Formats.DAY);
  }

  long start() {
    return first - Math.floorMod(first, width);
  }

  long end() {
    return last - Math.floorMod(last, width) + width;
  }

  int bins() {
    return (int) ((end() - start()) / width);
  }

  /** SQL for whether {@code t} is on the axis. */
  String holds() {
    return "(t >= " + start() + " and t < " + end() + ")";
  }

  /** SQL for the bin of a time. */
  String bin(String time) {
    return "((" + time + " - " + start() + ") // " + width + ")";
  }

  /** Where a bin starts. */
  double x(double bin) {
    return LEFT + (RIGHT - LEFT) * bin / bins();
  }

  /** A chart whose plot is {@code height} high, over grid lines and above this axis. */
  Html chart(String title, double height, List<Html> plot) {
    long step = Math.max(width, round((end() - start()) / 9));
    List<Html> ticks = new ArrayList<>();
    String previousDate = "";
    for (long t = start() + Math.floorMod(-start(), step); t <= end(); t += step) {
      double x = x((double) (t - start()) / (double) width);
      String date = Formats.time(t, "uuuu-MM-dd");
      String clock = Formats.time(t, step < 60 * Formats.SECOND ? "HH:mm:ss" : "HH:mm");
      ticks.add(
          Html.of(
              "<path class='grid' d='M{} 0V{}'/><text class='mid' x='{}' y='{}'>{}</text><text class='mid' x='{}' y='{}'>{}</text>",
              x,
              height + 4,
              x,
              height + 17,
              step < Formats.DAY ? clock : date,
              x,
              height + 31,
              step >= Formats.DAY || date.equals(previousDate) ? "" : date));
      previousDate = date;
    }
    return Html.of(
        "<svg role='img' aria-label='{}' viewBox='0 0 1040 {}'>{}<text x='0' y='{}'>UTC</text>{}</svg>",
        title,
        height + 36,
        ticks,
        height + 17,
        plot);
  }
}
