package pdgs.level0;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.Stored;
import pdgs.testing.Scans;
import pdgs.testing.Wire;

class BatchPlannerTest {
  private static final Mission MISSION = MissionSource.builtIn("earthcare").mission();
  private static final WorkSizes SIZES = new WorkSizes(20_000, 300, 3000, 8);
  @TempDir Path folder;

  /** A day of 200 packets, and then one of 5,000. */
  @Test
  void aLargeDayIsCutTheSameWayWhateverElseTheRunHas() throws IOException {
    Path store =
        Files.write(
            folder.resolve("store"),
            Wire.concat(
                IntStream.range(0, 5200)
                    .mapToObj(
                        count ->
                            Wire.pus(
                                598,
                                count,
                                1_424_830_000 + count + (count < 200 ? 0 : 86_400),
                                3,
                                25,
                                new byte[8]))
                    .toArray(byte[][]::new)));
    Scratch scratch = new Scratch(Location.of(folder.resolve("work").toString()), false);
    BatchPlanner planner = new BatchPlanner(scratch, SIZES);
    List<BatchPlanner.Day> days = planner.days(Scans.of(store.toString(), MISSION, scratch, SIZES));

    assertThat(planner.tasks(days.get(0), false))
        .hasSizeGreaterThan(2)
        .noneMatch(PacketBatch::inPlace);
    assertThat(planner.tasks(days.get(0), true)).singleElement().matches(PacketBatch::inPlace);
    List<PacketBatch> large = planner.tasks(days.get(1), false);
    assertThat(large)
        .hasSizeBetween(16, 20)
        .allMatch(PacketBatch::inPlace)
        .hasSameSizeAs(planner.tasks(days.get(1), true));

    List<BatchPlan> batches =
        Stream.concat(planner.tasks(days.get(0), true).stream(), large.stream())
            .flatMap(task -> task.plans().stream())
            .map(Stored::read)
            .toList();
    assertThat(batches.stream().map(BatchPlan::order)).isSorted().doesNotHaveDuplicates();
    assertThat(
            batches.stream()
                .mapToInt(batch -> new Packets(batch, MISSION.catalogue()).handles().length)
                .sum())
        .isEqualTo(5200);
  }
}
