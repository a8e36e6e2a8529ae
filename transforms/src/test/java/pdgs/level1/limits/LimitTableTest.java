package pdgs.level1.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.base.Text;
import pdgs.decode.Parts;
import pdgs.mission.layout.Limits;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.table.Written;
import pdgs.time.Utc;

class LimitTableTest {
  private static final int DAY = 20_000;

  @TempDir Path folder;

  /** A sample: within limits, or out in one way. */
  private record Sample(int index, int way, double value) {
    Limits.Side side() {
      return way == 1 ? Limits.Side.LOW : Limits.Side.HIGH;
    }

    Limits.Severity severity() {
      return way == 3 ? Limits.Severity.CRITICAL : Limits.Severity.WARNING;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7})
  void runsDoNotDependOnWhereBatchesEnd(int after) {
    Random random = new Random(after);
    List<Sample> samples = new ArrayList<>();
    for (int i = 0, way = 0; i < 2000; i++) {
      way = random.nextInt(3) == 0 ? Math.max(0, random.nextInt(5) - 1) : way;
      samples.add(new Sample(i, way, random.nextInt(1000)));
    }
    Scratch scratch = new Scratch(Location.of(folder.toString()), false);
    List<Runs> batches = new ArrayList<>();
    try (SharedFile file = new SharedFile(scratch.newFile("runs"))) {
      for (int from = 0, to; from < samples.size(); from = to) {
        to = Math.min(samples.size(), from + 1 + random.nextInt(9));
        RunCollector collector = new RunCollector();
        RunCollector.Series series = collector.series("tm_t", "p", 5);
        for (Sample sample : samples.subList(from, to)) {
          if (sample.way == 0) {
            series.within();
          } else {
            series.out(
                sample.index,
                new Limits.Check(List.of(), sample.severity(), Limits.Range.of(1, 2, false), after),
                sample.side(),
                sample.value);
          }
        }
        batches.addAll(collector.finish(file, DAY, from));
      }
    }
    Collections.shuffle(batches, random);
    Written written = LimitTable.write(batches, Utc.BUILT_IN, scratch, 0);

    assertThat(
            Parts.rows(written.parts()).stream()
                .map(
                    row ->
                        Stream.of("gps_ns", "end_gps_ns", "severity", "side", "extreme", "samples")
                            .map(column -> row.get(column).toString())
                            .collect(Collectors.joining(" "))))
        .isNotEmpty()
        .isEqualTo(expected(samples, after));
  }

  private static List<String> expected(List<Sample> samples, int after) {
    List<String> rows = new ArrayList<>();
    for (List<Sample> streak : cut(samples, sample -> Math.min(1, sample.way))) {
      if (streak.get(0).way > 0 && streak.size() >= after) {
        for (List<Sample> run : cut(streak, Sample::way)) {
          Sample first = run.get(0);
          DoubleSummaryStatistics values =
              run.stream().mapToDouble(Sample::value).summaryStatistics();
          rows.add(
              "%d %d %s %s %s %d"
                  .formatted(
                      first.index,
                      first.index + run.size() - 1,
                      first.severity().label(),
                      Text.lower(first.side().name()),
                      first.way == 1 ? values.getMin() : values.getMax(),
                      run.size()));
        }
      }
    }
    return rows;
  }

  private static List<List<Sample>> cut(List<Sample> samples, ToIntFunction<Sample> key) {
    List<List<Sample>> parts = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      if (i == 0 || key.applyAsInt(samples.get(i)) != key.applyAsInt(samples.get(i - 1))) {
        parts.add(new ArrayList<>());
      }
      parts.get(parts.size() - 1).add(samples.get(i));
    }
    return parts;
  }
}
