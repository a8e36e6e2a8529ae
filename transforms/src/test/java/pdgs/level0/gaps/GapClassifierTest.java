package pdgs.level0.gaps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.time.GpsTime;

/** One break between two streaks at 1 Hz, where a turn takes 16,384 s. */
class GapClassifierTest {
  private static final int TURN = 16_384;
  private static final long SECOND = GpsTime.SECOND;

  /** The first streak ends with count 1000 at second 0. */
  private static final class Break {
    int step = 1;
    int packets = 100;
    int destination;
    long jitter;
    boolean lone;

    String classifier(int rise, long silence) {
      List<Streak> streaks =
          List.of(
              streak(1000 - (packets - 1) * step, 1 - packets, 0),
              streak(1000 + rise, silence, destination));
      Gap gap =
          new GapClassifier(streaks, new Counter(TURN, step), new Activity(List.of()))
              .gap(0, 1, lone);
      return gap == null ? "none" : gap.kind().label() + " " + gap.missing();
    }

    private Streak streak(int count, long second, int to) {
      return new Streak(
          packet(count, second, to),
          packet(count + (packets - 1) * step, second + packets - 1, to),
          packets,
          SECOND - jitter,
          SECOND + jitter);
    }

    private static CounterRun packet(int count, long second, int to) {
      long time = (1_000_000 + second) * SECOND;
      return new CounterRun(
          9, to, 0, TURN, count % TURN, 1, true, 0, time, time, 0, 0, PeriodicReports.Report.NONE);
    }
  }

  /** No silence here fits its skipped counts. One of 20,000 s has room for a turn more. */
  @ParameterizedTest(name = "{0} skipped in {1} s, lone {2}, to destination {3}: {4}")
  @CsvSource({
    // Few counts are in doubt only if a lone packet and room for a turn come together.
    "64,   500, false, 0, loss 64",
    "64,   500, true,  0, loss 64",
    "64, 20000, false, 0, loss 64",
    "64, 20000, true,  0, unknown 0",
    "64,   500, false, 1, loss 64",
    // More are in doubt for any one reason.
    "65,   500, false, 0, loss 65",
    "65,   500, true,  0, unknown 0",
    "65, 20000, false, 0, unknown 0",
    "65,   500, false, 1, unknown 0",
    // The turn must fit besides the skipped counts.
    "1000, 17000, false, 0, loss 1000",
    // One packet may have come off the beat, but two may not, and a lone one proves nothing.
    "1, 1, false, 0, loss 1",
    "2, 1, false, 0, unknown 0",
    "1, 1, true,  0, unknown 0",
  })
  void aLossThatTheClockOnlyAllowsMustNotBeInDoubt(
      int skipped, long silence, boolean lone, int destination, String verdict) {
    Break at = new Break();
    at.lone = lone;
    at.destination = destination;

    assertThat(at.classifier(skipped + 1, silence)).isEqualTo(verdict);
  }

  @Test
  void aRiseThatIsNoMultipleOfTheStepMayBeAnotherCounters() {
    Break at = new Break();
    at.step = 3;

    assertThat(at.classifier(303, 8000)).isEqualTo("loss 100");
    // 5,562 steps of 3 wrap round to a rise of 302, and the silence has room for them.
    assertThat(at.classifier(302, 8000)).isEqualTo("unknown 0");
  }

  @Test
  void withNoRhythmALossStandsUnlessTimeRunsBackByOverEightSeconds() {
    Break at = new Break();
    at.packets = 3;

    assertThat(at.classifier(6, -8)).isEqualTo("loss 5");
    assertThat(at.classifier(6, -9)).isEqualTo("unknown 0");
  }

  /**
   * Each silence fits exactly. The uncertainty is 0.1% of it, or 1.11% with jitter: an eighth of a
   * turn at 11.3 turns, and half a turn at 45.
   */
  @ParameterizedTest(name = "{0} skipped and {1} turns, jitter {2}: {3}")
  @CsvSource({
    " 0,  16, false, loss 262144",
    " 0,  17, false, time_jump 0",
    " 0,  11, true,  loss 180224",
    " 0,  12, true,  time_jump 0",
    "64,  16, false, loss 262208",
    "64,  17, false, loss 64",
    "64,  11, true,  loss 180288",
    "64,  12, true,  loss 64",
    "65,  44, true,  loss 720961",
    "65,  46, true,  unknown 0",
    "65, 499, false, loss 8175681",
    "65, 501, false, unknown 0",
  })
  void wholeTurnsAreTrustedOnlyWhileTheUncertaintyIsSmall(
      int skipped, long turns, boolean jitter, String verdict) {
    Break at = new Break();
    at.jitter = jitter ? SECOND / 2 : 0;

    assertThat(at.classifier(skipped + 1, turns * TURN + skipped + 1)).isEqualTo(verdict);
  }

  @Test
  void aTurnMayBeOffByATenthOfAPercent() {
    assertThat(new Break().classifier(1, TURN + 1 + 16)).isEqualTo("loss 16384");
    assertThat(new Break().classifier(1, TURN + 1 + 17)).isEqualTo("time_jump 0");
  }

  @ParameterizedTest(name = "step {0}, from {1} to {2}: {3}")
  @CsvSource({
    " 1, 16383,  0,     0",
    " 1,     5,  5, 16383",
    " 3, 16382,  7,     2",
    "10, 16380, 26,     2",
    // No number of even steps leads to an odd count, which gives a whole turn of 8,192.
    "10,     0, 11,  8192",
  })
  void skippedCountsAreInStepsAndWrap(int step, int from, int to, int skipped) {
    assertThat(new Counter(TURN, step).skipped(from, to)).isEqualTo(skipped);
  }
}
