package pdgs.flight.screening;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What the screen finds with one unit, which has only its own samples to be held against. */
class LoneUnitTest {
  @Test
  void noiseAndOutagesAreKept() {
    Line line =
        Line.ofReceivers().straying(1, 0, 400, s -> s % 2 == 0 ? 0.4 : -0.4).sound(1, 500, 700);

    assertThat(Outliers.of(line)).isEmpty();
  }

  @Test
  void aSpikeIsAJumpEvenAtEitherEnd() {
    Line line = Line.ofReceivers().straying(1, 0, 101, s -> s % 50 == 0 ? 20 : 0);

    assertThat(Outliers.of(line))
        .containsExactly("1: 0-0 jump", "1: 50-50 jump", "1: 100-100 jump");
  }

  @Test
  void frozenSamplesKeepTheirOwnReasonAndCondemnNoOthers() {
    Line line =
        Line.ofReceivers().sound(1, 0, 40).moving(1, 40, 70, s -> 390, 10).sound(1, 70, 100);

    Screen screen = new Screen(line, i -> i >= 40 && i < 70 ? OutlierReason.FROZEN : null);

    assertThat(Outliers.of(line, screen)).containsExactly("1: 40-69 frozen");
    assertThat(screen.joins(39, 70)).isTrue();
    // Unless it is told, it sees only that none follows from the last.
    assertThat(Outliers.of(line)).containsExactly("1: 40-69 jump");
  }

  /** The fault also lies across the end of the first five minutes, which must not show. */
  @Test
  void twoShortSoundStretchesOutweighALongJumpBetweenThem() {
    Line line = Line.ofReceivers().sound(1, 0, 20).off(1, 20, 420, 50).sound(1, 420, 440);

    assertThat(Outliers.of(line)).containsExactly("1: 20-419 jump");
  }

  @Test
  void aJumpThatCutsTheDataInHalvesPutsBothInConflict() {
    Line line = Line.ofReceivers().sound(1, 0, 100).off(1, 100, 160, 50);

    assertThat(Outliers.of(line)).containsExactly("1: 0-159 conflict");
  }

  @Test
  void aSideOverTwiceAsLongWins() {
    Line line = Line.ofReceivers().off(1, 0, 45, 50).sound(1, 45, 145);

    assertThat(Outliers.of(line)).containsExactly("1: 0-44 jump");
  }

  @Test
  void aTrackerIsBelievedBeforeAJumpMoreThanAfter() {
    Line line = Line.ofTrackers().sound(1, 0, 100).off(1, 100, 200, 50);

    assertThat(Outliers.of(line)).containsExactly("1: 100-199 jump");
  }

  @Test
  void aSmallLastingJumpIsKeptButNotJoined() {
    Line line = Line.ofReceivers().sound(1, 0, 100).off(1, 100, 200, 2);

    Screen screen = new Screen(line, sample -> null);

    assertThat(Outliers.of(line, screen)).isEmpty();
    assertThat(screen.joins(98, 99)).isTrue();
    assertThat(screen.joins(99, 100)).isFalse();
  }

  @Test
  void aSmallJumpThatComesBackIsAFault() {
    Line line = Line.ofReceivers().sound(1, 0, 100).off(1, 100, 130, 2).sound(1, 130, 230);

    assertThat(Outliers.of(line)).containsExactly("1: 100-129 jump");
  }

  @Test
  void manoeuvresAreKeptEvenInAnOutage() {
    // The speed changes at second 100, and again at 220.
    Line line =
        Line.ofReceivers()
            .sound(1, 0, 100)
            .moving(1, 100, 200, s -> 1000 + 15 * (s - 100), 15)
            .moving(1, 280, 380, s -> 2800 + 5 * (s - 220), 5);

    Screen screen = new Screen(line, sample -> null);

    assertThat(Outliers.of(line, screen)).isEmpty();
    assertThat(screen.joins(99, 100)).isTrue();
    assertThat(screen.joins(199, 200)).isTrue();
  }

  @Test
  void aSampleWithNoOtherInViewIsIsolatedUnlessItIsATrackers() {
    assertThat(Outliers.of(Line.ofReceivers().sound(1, 0, 50).sound(1, 5000, 5001)))
        .containsExactly("1: 5000-5000 isolated");
    assertThat(Outliers.of(Line.ofTrackers().sound(1, 0, 50).sound(1, 5000, 5001))).isEmpty();
  }

  /** The four steps that end at 102 are the first to add up to too much, and they take in 99. */
  @Test
  void placesThatLeaveTheirSpeedsDrift() {
    Line line = Line.ofReceivers().sound(1, 0, 100).straying(1, 100, 140, s -> 0.5 * (s - 99));

    assertThat(Outliers.of(line)).containsExactly("1: 99-139 drift");
  }

  /** Too slow for a drift. Its start is sought in growing steps: 196 samples back, then 215. */
  @Test
  void anExcursionIsLeftOutAndBothItsSidesAreKept() {
    Line line =
        Line.ofReceivers().straying(1, 0, 900, s -> s >= 300 && s < 500 ? 0.025 * (s - 299) : 0);

    assertThat(Outliers.of(line)).containsExactly("1: 285-499 drift");
  }

  @Test
  void ratesThatNeverFitCondemnAReceiverButNotATracker() {
    assertThat(Outliers.of(Line.ofReceivers().straying(1, 0, 100, s -> 0.5 * s)))
        .containsExactly("1: 0-0 isolated", "1: 1-99 drift");
    assertThat(Outliers.of(Line.ofTrackers().straying(1, 0, 100, s -> 0.5 * s))).isEmpty();
  }
}
