package pdgs.flight.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The steps before a verdict: arcs, drift, excursions, and the weighing of stints. */
class ArcsTest {
  private static List<String> arcs(Line line) {
    return new ArcCutter(line)
        .cut(line.samplesOf(1)).stream()
            .map(
                arc -> {
                  int[] own = arc.samples();
                  return line.second(own[0]) + "-" + line.second(own[own.length - 1]);
                })
            .toList();
  }

  private static int[] drifting(Line line) {
    return new Drift(line).in(line.samplesOf(1)).stream().toArray();
  }

  private static int[] range(int from, int until) {
    return IntStream.range(from, until).toArray();
  }

  /** The samples that strayed, of a unit that jumps at second 100 of 200. */
  private static int[] excursion(Line line) {
    BitSet before = new BitSet();
    BitSet after = new BitSet();
    new Excursion(line).between(range(0, 100), before, range(100, 200), after);
    return IntStream.concat(before.stream(), after.stream().map(i -> i + 100)).toArray();
  }

  @Test
  void anArcEndsAtAJumpOrAStepBeyondReach() {
    Line line =
        Line.ofReceivers().sound(1, 0, 5).sound(1, 14, 20).sound(1, 30, 35).off(1, 35, 40, 50);

    assertThat(arcs(line)).containsExactly("0-19", "30-34", "35-39");
  }

  @Test
  void anArcGoesOnPastSpikesAndKeepsTheSoundSampleBetweenTwo() {
    Line line = Line.ofReceivers().straying(1, 0, 8, s -> s == 3 || s == 5 ? 50 : 0);

    assertThat(new ArcCutter(line).cut(line.samplesOf(1)))
        .singleElement()
        .satisfies(arc -> assertThat(arc.samples()).containsExactly(0, 1, 2, 4, 6, 7));
  }

  /** Three steps of 0.5 are too much, so each span of four that has three of 51 to 60 drifts. */
  @Test
  void onlyTheShortestSpansThatAreTooFarOffDriftInEitherDirection() {
    for (double step : new double[] {0.5, -0.5}) {
      Line line =
          Line.ofReceivers().straying(1, 0, 150, s -> step * Math.max(0, Math.min(10, s - 50)));

      assertThat(drifting(line)).isEqualTo(range(50, 62));
    }
  }

  /** A span may last 60 s, over which the limit is 1 + 0.6, or 0.0267 a second. */
  @Test
  void aSlowDriftIsFoundOnlyIfItAddsUpWithinTheLongestSpan() {
    assertThat(drifting(Line.ofReceivers().straying(1, 0, 61, s -> 0.027 * s)))
        .isEqualTo(range(1, 61));
    assertThat(drifting(Line.ofReceivers().straying(1, 0, 200, s -> 0.026 * s))).isEmpty();
  }

  @Test
  void aTrackerIsNotBackForAShortLullInItsDrift() {
    Line line =
        Line.ofTrackers()
            .straying(1, 0, 40, s -> 0.5 * Math.min(s, 10))
            .straying(1, 40, 150, s -> 0.5 * Math.min(s - 30, 20));

    assertThat(drifting(line)).isEqualTo(range(1, 52));
  }

  @Test
  void aUnitThatWandersOffAndJumpsBackLosesOnlyThatStretch() {
    Line line = Line.ofReceivers().straying(1, 0, 200, s -> s >= 90 && s < 100 ? s - 89 : 0);

    assertThat(excursion(line)).isEqualTo(range(90, 100));
  }

  @Test
  void soDoesOneThatJumpsOffAndCreepsBack() {
    Line line = Line.ofReceivers().straying(1, 0, 200, s -> s >= 100 && s < 110 ? 110 - s : 0);

    assertThat(excursion(line)).isEqualTo(range(100, 110));
  }

  @Test
  void aLastingJumpOrAMissThatOnlyPassesThroughZeroIsNoExcursion() {
    assertThat(excursion(Line.ofReceivers().sound(1, 0, 100).off(1, 100, 200, 10))).isEmpty();
    assertThat(excursion(Line.ofReceivers().straying(1, 0, 200, s -> s < 100 ? 0 : 110 - s)))
        .isEmpty();
  }

  /** Each of three pieces of 10 would count as a fault of its own, and they would beat 100. */
  @Test
  void aStretchWeighsNoMoreForBeingInPieces() {
    Line line = Line.ofReceivers().sound(1, 0, 100).off(1, 100, 130, 50);
    List<Portion> parts =
        List.of(
            new Portion(0, 99, 100),
            new Portion(100, 109, 10),
            new Portion(110, 119, 10),
            new Portion(120, 129, 10));

    assertThat(choice(line).judge(parts))
        .containsExactly(null, OutlierReason.JUMP, OutlierReason.JUMP, OutlierReason.JUMP);
  }

  @Test
  void stintsOverHalfAnHourApartSayNothingOfEachOther() {
    List<Portion> parts = List.of(new Portion(0, 9, 10), new Portion(10, 19, 10));
    Line near = Line.ofReceivers().sound(1, 0, 10).off(1, 1809, 1819, 50);
    Line far = Line.ofReceivers().sound(1, 0, 10).off(1, 1810, 1820, 50);

    assertThat(choice(near).judge(parts))
        .containsExactly(OutlierReason.CONFLICT, OutlierReason.CONFLICT);
    assertThat(choice(far).judge(parts)).containsExactly(null, null);
  }

  private static ArcChoice choice(Line line) {
    return new ArcChoice(line, new Links(line, new Arc[line.size()], List.of()));
  }
}
