package pdgs.level0.gaps;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Wire;

/** A worked example of each habit in docs/gaps.md, with a loss where the habit can show one. */
class HabitsTest {
  /** The structure identifiers of the GPS receiver's three reports. */
  private static final int[] SIDS = {213, 214, 219};

  @TempDir Path folder;

  private static void check(GapRun run, Habit habit, String... rows) {
    assertThat(run.habits()).containsExactly(habit);
    assertThat(run.rows()).containsExactly(rows);
  }

  @Test
  void aCounterForEachDestinationShowsEachOnesLosses() {
    Sent sent = new Sent().destination(0).counts(100, 139, 0);
    sent.destination(1).counts(5000, 5019, 0.5).counts(5023, 5039, 23.5);

    check(sent.run(folder), Habit.PER_DESTINATION, "9 5019>5023 loss 3");
  }

  @Test
  void destinationsThatShareTheApidsCounterAreNoHabit() {
    Sent sent = new Sent();
    for (int i = 0; i < 40; i++) {
      sent.destination(i % 2).one(100 + i, i);
    }

    GapRun run = sent.run(folder);

    assertThat(run.habits()).isEmpty();
    assertThat(run.rows()).isEmpty();
  }

  @Test
  void aSharedCountersLossIsPutDownToTheApidThatFollows() {
    Sent sent = new Sent();
    for (int i = 0; i < 60; i++) {
      if (i != 31 && i != 32) {
        sent.apid(8 + i % 2).one(100 + i, i);
      }
    }

    GapRun run = sent.run(folder);

    check(run, Habit.SHARED, "9 130>133 loss 2");
    assertThat(Habit.SHARED.apids(run.tally())).containsExactly(8, 9);
  }

  @Test
  void apidsThatHoldTheSameCountsDoNotShareThem() {
    Sent sent = new Sent().apid(8).counts(100, 159, 0);
    sent.apid(9).counts(101, 130, 0.5).counts(133, 160, 32.5);

    GapRun run = sent.run(folder);

    assertThat(run.habits()).isEmpty();
    assertThat(run.rows()).containsExactly("9 130>133 loss 2");
  }

  @Test
  void aConstantStepCountsLossesInSteps() {
    Sent sent = new Sent().step(10).counts(0, 190, 0).counts(230, 400, 23);

    check(sent.run(folder), Habit.CONSTANT_STEP, "9 190>230 loss 3");
  }

  @Test
  void anUntimedLossInStepsIsUnknownBesideAnErraticCounter() {
    Sent sent = new Sent().step(10).untimed(0, 190).untimed(230, 400);
    check(sent.run(folder), Habit.CONSTANT_STEP, "9 190>230 loss 3");

    GapRun run = erratic(sent.apid(8)).run(folder);

    assertThat(run.habits()).containsExactly(Habit.CONSTANT_STEP, Habit.ERRATIC);
    assertThat(run.rows()).containsExactly("9 190>230 unknown 0");
  }

  @Test
  void anErraticCounterGivesNoRows() {
    check(erratic(new Sent()).run(folder), Habit.ERRATIC);
  }

  /** No two steps are alike. */
  private static Sent erratic(Sent sent) {
    for (int i = 1; i < 30; i++) {
      sent.one(7 * i * i, i);
    }
    return sent;
  }

  @Test
  void fourPacketsWithOneCountAreStuckButThreeAreNot() {
    Sent sent = new Sent().counts(100, 120, 0).one(120, 21).one(120, 22);
    assertThat(sent.run(folder).habits()).isEmpty();

    check(sent.one(120, 23).run(folder), Habit.STUCK);
  }

  @Test
  void aStuckCounterShowsLossesAgainOnceItMoves() {
    Sent sent = new Sent().counts(100, 120, 0);
    for (int second = 21; second < 30; second++) {
      sent.one(120, second);
    }
    sent.counts(121, 140, 30).counts(143, 160, 52);

    check(sent.run(folder), Habit.STUCK, "9 140>143 loss 2");
  }

  @Test
  void aProductOfOneReportLosesOnlyThatReport() {
    // Counts 30 and 33 are the first report's in seconds 10 and 11.
    GapRun run = reports(count -> count % 3 == 0 && count != 30 && count != 33);

    check(run, Habit.PARTIAL, "772 27>36 loss 2");
  }

  @Test
  void amongWholeDataItTakesEightLoneReportsToBeSuchAProduct() {
    // Those of count 30, and of 54 or 57, have a neighbour and so are not alone.
    GapRun seven = reports(count -> count % 3 == 0 || count <= 30 || count >= 54);
    GapRun eight = reports(count -> count % 3 == 0 || count <= 30 || count >= 57);

    assertThat(seven.habits()).isEmpty();
    assertThat(seven.missing()).isEqualTo(16);
    check(eight, Habit.PARTIAL);
  }

  /** Some of 30 seconds of the three reports, annotated. */
  private GapRun reports(IntPredicate kept) {
    List<byte[]> store = new ArrayList<>();
    for (int count = 0; count < 90; count++) {
      if (kept.test(count)) {
        byte[] sid = {(byte) SIDS[count % 3]};
        byte[] packet = Wire.pus(772, count, Sent.NOON + count / 3.0, 3, 25, sid);
        store.add(ByteBuffer.allocate(40).putShort(24, (short) (packet.length - 1)).array());
        store.add(packet);
      }
    }
    return Sent.run(folder, store);
  }
}
