package pdgs.level0.gaps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.level0.WorkSizes;
import pdgs.testing.Wire;

/** Worked examples of each kind in docs/gaps.md, and of what makes no row. */
class GapKindsTest {
  private static final WorkSizes TINY = new WorkSizes(2000, 600, 4000, 8);

  @TempDir Path folder;

  /** Counts 1000 to 1049 at 1 Hz, so that 1050 is due at second 50. */
  private static Sent steady() {
    return new Sent().counts(1000, 1049, 0);
  }

  /** Counts 1000 to 1049 at 10 Hz, so that 1050 is due at second 5. A turn takes 1638.4 s. */
  private static Sent fast() {
    return new Sent().period(0.1).counts(1000, 1049, 0);
  }

  private static Arguments row(String name, Sent sent, String... rows) {
    return arguments(name, sent, List.of(rows));
  }

  static Stream<Arguments> losses() {
    return Stream.of(
        row("the clock bears it out", steady().counts(1053, 1099, 53), "9 1049>1053 loss 3"),
        row("the clock allows it", steady().counts(1053, 1099, 80), "9 1049>1053 loss 3"),
        row("no clock", new Sent().untimed(10, 29).untimed(34, 50), "9 29>34 loss 4"),
        row(
            "across the wrap",
            new Sent().counts(16_330, 16_379, 0).counts(2, 50, 56),
            "9 16379>2 loss 6"),
        row("just a turn", fast().counts(1050, 1099, 1643.4), "9 1049>1050 loss 16384"),
        row("two turns and 10", fast().counts(1060, 1099, 3282.8), "9 1049>1060 loss 32778"),
        row("most of a turn", fast().counts(666, 699, 1605), "9 1049>666 loss 16000"));
  }

  static Stream<Arguments> restarts() {
    return Stream.of(
        row("to zero", steady().counts(0, 49, 50), "9 1049>0 restart 0"),
        row("to below 16", steady().counts(15, 49, 50), "9 1049>15 restart 0"),
        row("to what the silence allows", steady().counts(90, 139, 150), "9 1049>90 restart 0"),
        row("no clock", new Sent().untimed(1000, 1049).untimed(0, 49), "9 1049>0 restart 0"));
  }

  static Stream<Arguments> timeJumps() {
    return Stream.of(
        row("back", steady().counts(1050, 1099, 30.5), "9 1049>1050 time_jump 0"),
        row("on by over 8 s", steady().counts(1050, 1099, 57.5), "9 1049>1050 time_jump 0"),
        row(
            "on by over four periods",
            new Sent().period(5).counts(0, 19, 0).counts(20, 39, 116),
            "9 19>20 time_jump 0"),
        row("on by no whole turn", fast().counts(1050, 1099, 2000), "9 1049>1050 time_jump 0"));
  }

  static Stream<Arguments> unknowns() {
    return Stream.of(
        row("no time for the counts", steady().counts(1500, 1549, 50), "9 1049>1500 unknown 0"),
        row("a fall to 16", steady().counts(16, 49, 50), "9 1049>16 unknown 0"),
        row("two runs overlap", steady().counts(5000, 5049, 20.5), "9 1049>5000 unknown 0"),
        row("a lone witness", steady().one(1500, 2000), "9 1049>1500 unknown 0"));
  }

  static Stream<Arguments> noRows() {
    return Stream.of(
        row("a wrap", new Sent().counts(16_360, 16_383, 0).counts(0, 20, 24)),
        row("a silence of just 8 s", steady().counts(1050, 1099, 57)),
        row("just four periods", new Sent().period(5).counts(0, 19, 0).counts(20, 39, 115)),
        row(
            "a pause while others go on",
            steady().counts(1050, 1099, 90).apid(8).counts(0, 139, 0)),
        row("equal stamps", steady().period(0).counts(1050, 1059, 50).counts(1060, 1069, 51)),
        row("stamps 8 s out of order", steady().counts(1050, 1099, 41)),
        row("a wild count", steady().one(5146, 50).counts(1051, 1099, 51)),
        row("a wild stamp", steady().one(1050, 4146).counts(1051, 1099, 51)),
        row("a stretch of wild stamps", steady().counts(1050, 1059, -900).counts(1060, 1099, 60)));
  }

  @ParameterizedTest(name = "{0}: {2}")
  @MethodSource({"losses", "restarts", "timeJumps", "unknowns", "noRows"})
  void eachBreakHasItsKind(String name, Sent sent, List<String> rows) {
    GapRun run = sent.run(folder);

    assertThat(run.rows()).as(name).isEqualTo(rows);
    // An erratic counter has no rows either.
    assertThat(run.habits()).as(name).isEmpty();
  }

  @Test
  void untimedStoresThatAreNamedOutOfOrderLoseNothing() {
    List<List<byte[]>> stores = new ArrayList<>();
    for (int first : new int[] {200, 500, 100, 400, 300}) {
      stores.add(
          IntStream.range(first, first + 100)
              .filter(count -> count != 350)
              .mapToObj(count -> Wire.pusSinceBoot(9, count, 1, 250, 1, new byte[1]))
              .toList());
    }

    assertThat(GapRun.of(folder, stores, TINY).rows()).containsExactly("9 349>351 loss 1");
  }
}
