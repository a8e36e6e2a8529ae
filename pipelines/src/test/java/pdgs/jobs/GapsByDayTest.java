package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Traffic;
import pdgs.testing.Wire;

/** However the products come about, odd counters and clocks give the same gaps. */
@Tag("slow")
class GapsByDayTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);
  private static final int PACKETS_PER_STORE = 40;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void dayByDayAndFromLevel0EqualAllAtOnce(Traffic.Fault fault) throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Traffic traffic = new Traffic(fault, seed);
      List<byte[]> packets = traffic.packets();
      List<List<byte[]>> stores = new ArrayList<>();
      for (int from = 0; from < packets.size(); from += PACKETS_PER_STORE) {
        stores.add(packets.subList(from, Math.min(packets.size(), from + PACKETS_PER_STORE)));
      }
      assertAlwaysLoses(traffic.lost(), stores);
    }
  }

  @Test
  void stampsFlippedIntoStoresAndDaysOfTheirOwnAreNoLoss() throws IOException {
    assertAlwaysLoses(
        1,
        Stream.of(
                beats(0, 50, 0),
                beats(50, 51, 1 << 22),
                beats(51, 70, 0),
                beats(70, 71, -(1 << 24)),
                beats(71, 80, 0),
                beats(80, 81, -(1 << 24)),
                beats(81, 90, 0),
                beats(91, 120, 0))
            .toList());
  }

  @Test
  void stampsThatAreOffByAnyTimeAreNoLoss() throws IOException {
    assertAlwaysLoses(
        1,
        List.of(
            beats(0, 50, 0),
            beats(50, 51, 3 * 86_400),
            beats(51, 70, 0),
            beats(70, 71, 123_456_789),
            beats(71, 90, 0),
            beats(91, 120, 0)));
  }

  @Test
  void aWildStampAmongABusyDaysPacketsIsALossHoweverTheDayIsBuilt() throws IOException {
    List<byte[]> own = new ArrayList<>(beats(60, 90, 3 * 86_400));
    own.set(10, beats(70, 71, 3 * 86_400 - (1 << 18)).get(0));
    Path archive = Files.createDirectory(folder.resolve("archive"));
    Files.write(archive.resolve("first"), Telemetry.store(beats(0, 30, 0)));
    Files.write(archive.resolve("between"), Telemetry.store(beats(30, 60, 2 * 86_400)));
    Files.write(archive.resolve("own"), Telemetry.store(own));
    Path alone = folder.resolve("alone");
    Cli.ok("daily", "--date", "2025-03-04", "--input", archive, "--output", alone);

    String sql = "select sequence_count, kind from $l0_gaps where date = '2025-03-04'";
    for (Products products :
        List.of(Cli.process(archive, folder.resolve("whole")), new Products(alone, null))) {
      assertThat(products.rows(sql)).containsExactly("60 time_jump", "71 loss");
    }
  }

  @Test
  void restartThatCountsUpToWhereTheDayBeforeBeganIsReported() throws IOException {
    Path archive = Files.createDirectory(folder.resolve("archive"));
    Files.write(archive.resolve("before"), Telemetry.store(beats(100, 120, 0)));
    Files.write(archive.resolve("after"), Telemetry.store(beats(0, 100, 3 * 86_400)));
    assertThat(
            Cli.process(archive, folder.resolve("products"))
                .rows("select sequence_count, kind from $l0_gaps"))
        .containsExactly("0 restart");
  }

  @Test
  void dayOfManyTinyStoresLeansOnTheDayBeforeAlone() throws IOException {
    Path archive = Files.createDirectory(folder.resolve("archive"));
    for (int i = 0; i < 30; i++) {
      int day = i / 6;
      Files.write(archive.resolve(day + "-" + i), Telemetry.store(beats(i, i + 1, day * 86_400)));
    }
    Path output = folder.resolve("products");
    Cli.process(archive, output);
    JsonNode inputs =
        new ObjectMapper()
            .readTree(output.resolve("_manifests/date=2025-03-05.json").toFile())
            .get("inputs");
    assertThat(inputs.findValuesAsText("name"))
        .hasSize(12)
        .allMatch(name -> name.matches("(.*/)?[34]-\\d+"));
  }

  private static List<byte[]> beats(int from, int to, int shift) {
    return IntStream.range(from, to)
        .mapToObj(i -> Wire.pus(9, i, 1_424_865_618.0 + i + shift, 250, 1, new byte[1]))
        .toList();
  }

  private void assertAlwaysLoses(long lost, List<List<byte[]>> stores) throws IOException {
    Path root = Files.createTempDirectory(folder, "run");
    Path archive = Files.createDirectory(root.resolve("archive"));
    List<Path> files = new ArrayList<>();
    for (List<byte[]> store : stores) {
      files.add(
          Files.write(archive.resolve("%03d".formatted(files.size())), Telemetry.store(store)));
    }
    Products whole = Cli.process(archive, root.resolve("whole"), "--json");
    JsonNode summary = new ObjectMapper().readTree(whole.run().out());
    assertThat(summary.at("/packets/missing").asLong()).isEqualTo(lost);

    Path joined =
        Files.write(
            root.resolve("joined"),
            Telemetry.store(stores.stream().flatMap(List::stream).toList()));
    JsonNode inspected = new ObjectMapper().readTree(Cli.ok("inspect", joined, "--json").out());
    assertThat(inspected.findValues("missing").stream().mapToLong(JsonNode::asLong).sum())
        .isEqualTo(lost);
    assertThat(inspected.get("counters")).isEqualTo(summary.get("counters"));

    Path output = root.resolve("daily");
    buildEachDay(summary, archive, output).assertSameRowsAs(whole);

    for (Path file : files.subList(1, files.size())) {
      Files.delete(file);
    }
    buildEachDay(summary, archive, output).assertSameRowsAs(whole);
  }

  private static Products buildEachDay(JsonNode summary, Path archive, Path output) {
    for (JsonNode day : summary.get("days")) {
      Cli.ok("daily", "--date", day.asText(), "--input", archive, "--output", output);
    }
    return new Products(output, null);
  }
}
