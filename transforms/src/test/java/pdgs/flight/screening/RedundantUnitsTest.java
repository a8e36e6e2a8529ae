package pdgs.flight.screening;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What the screen finds by holding units against each other. */
class RedundantUnitsTest {
  @Test
  void unitsThatAgreeAreKept() {
    assertThat(Outliers.of(Line.ofReceivers().sound(1, 0, 400).off(2, 0, 400, 0.5))).isEmpty();
  }

  @Test
  void twoThatDisagreeWithNothingToChooseAreInConflict() {
    Line line = Line.ofTrackers().sound(1, 0, 100).off(2, 0, 100, 50);

    assertThat(Outliers.of(line)).containsExactly("1: 0-99 conflict", "2: 0-99 conflict");
  }

  @Test
  void twoThatAreOnlyAsFarApartAsTheirMountingMayBeAreKept() {
    assertThat(Outliers.of(Line.ofTrackers().sound(1, 0, 100).off(2, 0, 100, 2))).isEmpty();
  }

  @Test
  void twoOfThreeOutvoteTheThird() {
    Line line = Line.ofTrackers().sound(1, 0, 100).off(2, 0, 100, 50).sound(3, 0, 100);

    assertThat(Outliers.of(line)).containsExactly("2: 0-99 jump");
  }

  /** Alone, the first unit's long wrong stretch would outweigh its short sound one. */
  @Test
  void anotherUnitSaysWhichSideOfAJumpIsRight() {
    Line line = Line.ofReceivers().off(1, 0, 80, 50).sound(1, 80, 100);
    assertThat(Outliers.of(line)).containsExactly("1: 80-99 jump");

    assertThat(Outliers.of(line.sound(2, 70, 100))).containsExactly("1: 0-79 jump");
  }

  @Test
  void aJumpThatBothSeeAlikeIsStillAJump() {
    Line line =
        Line.ofReceivers()
            .straying(1, 0, 100, s -> s >= 40 && s < 60 ? 50 : 0)
            .straying(2, 0, 100, s -> s >= 40 && s < 60 ? 50 : 0);

    assertThat(Outliers.of(line)).containsExactly("1: 40-59 jump", "2: 40-59 jump");
  }

  @Test
  void unitsThatTakeTurnsMustMakeOneChain() {
    Line sound = Line.ofReceivers().sound(1, 0, 50).sound(2, 50, 100).sound(1, 100, 150);
    Line off = Line.ofReceivers().sound(1, 0, 50).off(2, 50, 100, 50).sound(1, 100, 150);

    assertThat(Outliers.of(sound)).isEmpty();
    assertThat(Outliers.of(off)).containsExactly("2: 50-99 jump");
  }

  /** The second creeps off too slowly to drift: it is over 1 off from 129, and over 3 from 385. */
  @Test
  void unitsThatPartSlowlyAreInConflictOnceApartUnlessAThirdDecides() {
    Line line = Line.ofTrackers().sound(1, 0, 500).straying(2, 0, 500, s -> s / 128.0);
    assertThat(Outliers.of(line)).containsExactly("1: 385-499 conflict", "2: 385-499 conflict");

    // Units are compared only once a second, so the agreement at 128 still covers 129.
    assertThat(Outliers.of(line.sound(3, 0, 500))).containsExactly("2: 130-499 jump");
  }
}
