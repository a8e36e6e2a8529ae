package pdgs.level0.gaps;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pdgs.level0.WorkSizes;
import pdgs.testing.Traffic;
import pdgs.testing.Traffic.Fault;
import pdgs.testing.Wire;

/** Holds the gaps against a generator that knows the true loss. {@code -Dseeds=N} tries more. */
class GapPropertyTest {
  private static final int SEEDS = Integer.getInteger("seeds", 20);
  private static final WorkSizes TINY = new WorkSizes(2000, 600, 4000, 8);
  private static final double NOON = 1_424_865_618;

  @TempDir Path folder;

  private GapRun run(List<byte[]> store) {
    return GapRun.of(folder, List.of(store), WorkSizes.DEFAULT);
  }

  @ParameterizedTest
  @EnumSource
  void onlyRealLossesAreReportedAndTheFaultIsNamed(Fault fault) {
    SoftAssertions softly = new SoftAssertions();
    for (int seed = 0; seed < SEEDS; seed++) {
      Traffic traffic = new Traffic(fault, seed);
      GapRun run = run(traffic.packets());
      String what = fault + " seed " + seed + " " + run.rows().stream().limit(12).toList();

      softly.assertThat(run.missing()).as(what).isEqualTo(traffic.lost());
      softly.assertThat(run.habits()).as(what).isEqualTo(habits(fault));
      switch (fault) {
        case RESTART ->
            softly.assertThat(run.otherKinds()).as(what).containsExactly(GapKind.RESTART);
        case CLOCK_SET_FORWARD, CLOCK_UNSYNCHRONISED ->
            softly.assertThat(run.otherKinds()).as(what).containsExactly(GapKind.TIME_JUMP);
        // What has a wild stamp on another day may be a break there.
        case CLOCK_SET_BACK, CLOCK_WRONG_FOR_A_WHILE, WILD_STAMPS, WILD_EDGE, TWO_RUNS, STUCK ->
            softly.assertThat(run.otherKinds()).as(what).hasSizeLessThan(4);
        default -> softly.assertThat(run.otherKinds()).as(what).isEmpty();
      }
    }
    softly.assertAll();
  }

  private static List<Habit> habits(Fault fault) {
    return switch (fault) {
      case PER_DESTINATION -> List.of(Habit.PER_DESTINATION);
      case SHARED -> List.of(Habit.SHARED);
      case STUCK -> List.of(Habit.STUCK);
      case CONSTANT_STEP -> List.of(Habit.CONSTANT_STEP);
      default -> List.of();
    };
  }

  @ParameterizedTest
  @EnumSource
  void noFileSplitOrBatchBoundaryShows(Fault fault) {
    SoftAssertions softly = new SoftAssertions();
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      Traffic traffic = new Traffic(fault, seed);
      List<byte[]> packets = traffic.packets();
      Random random = new Random(seed);
      List<List<byte[]>> stores = new ArrayList<>();
      for (int from = 0, to; from < packets.size(); from = to) {
        to = Math.min(packets.size(), from + 30 + random.nextInt(200));
        stores.add(packets.subList(Math.max(0, from - random.nextInt(3)), to));
      }
      if (traffic.isTimed()) {
        Collections.shuffle(stores, random);
      }

      softly
          .assertThat(GapRun.of(folder, stores, TINY).rows())
          .as(fault + " seed " + seed)
          .containsExactlyInAnyOrderElementsOf(run(packets).rows());
    }
    softly.assertAll();
  }

  @Test
  @Tag("slow")
  void lossesStayExactOverManyTurnsAndWindows() {
    Random random = new Random(1);
    List<byte[]> packets =
        IntStream.rangeClosed(0, 330_000)
            .filter(i -> i % 330_000 == 0 || random.nextInt(3) > 0)
            .mapToObj(i -> Wire.pus(9, i, NOON + i / 10.0, 250, 1, new byte[1]))
            .toList();

    GapRun run = run(packets);

    assertThat(run.gaps()).hasSizeGreaterThan(70_000);
    assertThat(run.otherKinds()).isEmpty();
    assertThat(run.missing()).isEqualTo(330_001 - packets.size());
  }

  @Test
  @Tag("slow")
  void irregularPacketsShowTheirLossesAndNothingElse() {
    SoftAssertions softly = new SoftAssertions();
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double mean = Math.pow(10, random.nextDouble(-1, 3));
      List<byte[]> packets = new ArrayList<>();
      double time = NOON;
      for (int count = 0; count < 1000; count++) {
        time += mean * random.nextExponential();
        if (count < 5 || count > 995 || (count / 100 != 5 && random.nextInt(20) > 0)) {
          packets.add(Wire.pus(9, count, time, 250, 1, new byte[1]));
        }
      }

      GapRun run = run(packets);

      softly.assertThat(run.missing()).as("seed " + seed).isEqualTo(1000 - packets.size());
      softly.assertThat(run.otherKinds()).as("seed " + seed).isEmpty();
    }
    softly.assertAll();
  }
}
