package pdgs.level1.join;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.flight.attitude.Trackers;
import pdgs.level0.WorkSizes;
import pdgs.storage.Location;
import pdgs.storage.Spill;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

class JoinTaskTest {
  private static final Utc UTC = Utc.BUILT_IN;
  private static final int DAY = 20_148;
  private static final long SLOT = 600 * GpsTime.SECOND;

  /** A day of two trackers, whose samples take ten longs each. */
  private static List<Samples> trackers(int hertz) {
    return LongStream.range(0, 144)
        .map(slot -> UTC.startOf(DAY) + slot * SLOT)
        .mapToObj(
            start ->
                new Samples(
                    DAY,
                    start - Trackers.MARGIN,
                    start + SLOT + Trackers.MARGIN,
                    Samples.Kind.ATTITUDE,
                    0,
                    new Spill(start, Location.of("/unread"), 0, 2 * 600 * hertz * 10)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"10, false, 6, 6", "10, true, 1, 6", "100, true, 24, 24"})
  void windowsFollowTheSamplesAndFillTheDay(int hertz, boolean wholeDays, int tasks, int windows) {
    List<JoinTask> planned = JoinTask.plan(trackers(hertz), UTC, WorkSizes.DEFAULT, wholeDays);
    List<JoinTask.Span> spans = planned.stream().flatMap(task -> task.windows().stream()).toList();
    assertThat(planned.size()).isBetween(tasks, tasks + tasks / 4);
    assertThat(spans.size()).isBetween(windows, windows + windows / 4);
    long end = UTC.startOf(DAY);
    for (JoinTask.Span span : spans) {
      assertThat(span.start()).isEqualTo(end);
      assertThat(JoinTask.bytes(span.samples())).isLessThan(220L << 20);
      end = span.end();
    }
    assertThat(end).isEqualTo(UTC.startOf(DAY + 1));
  }
}
