package pdgs.level0;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.testing.Scans;
import pdgs.testing.Wire;

/** Runs of one byte are skipped, and kept small, and nothing beside them is. */
class FillTest {
  @TempDir Path folder;

  private static byte[] packets(int first) {
    return Wire.concat(
        IntStream.range(first, first + 20)
            .mapToObj(
                count ->
                    Wire.pus(598, count, 1_424_830_000 + count, 3, 25, new byte[] {1, 2, 3, 4}))
            .toArray(byte[][]::new));
  }

  @ParameterizedTest
  @CsvSource({"earthcare, 0", "earthcare, 255", "earthcare, 85", "generic, 0"})
  void everyPacketBesideARunIsFoundAndEveryByteOfItRejected(String mission, int value) {
    Random random = new Random(value);
    ByteArrayOutputStream store = new ByteArrayOutputStream();
    BitSet runs = new BitSet();
    store.writeBytes(packets(0));
    for (int run = 1; run <= 6; run++) {
      byte[] fill =
          new byte[run % 3 == 0 ? (2 << 20) + random.nextInt(1 << 20) : 100 + random.nextInt(6000)];
      Arrays.fill(fill, (byte) value);
      runs.set(store.size(), store.size() + fill.length);
      store.writeBytes(fill);
      store.writeBytes(packets(20 * run));
    }
    Level0Run found =
        Level0Run.of(
            mission,
            Map.of("store", store.toByteArray()),
            new WorkSizes(1 << 20, 1 << 18, 1 << 22, 8));
    assertThat(found.packets()).hasSize(140);
    assertThat(found.rejected().get("store").equals(runs)).isTrue();
    assertThat(found.unaccounted()).isZero();
  }

  @Test
  void aRunTakesNoScratchSpaceAndComesBackWhole() throws IOException {
    Mission mission = MissionSource.builtIn("earthcare").mission();
    byte[] fill = new byte[8 << 20];
    Arrays.fill(fill, (byte) 0xFF);
    Path store = Files.write(folder.resolve("store"), Wire.concat(packets(0), fill));
    Scratch scratch = new Scratch(Location.of(folder.resolve("work").toString()), false);
    List<IndexedStore> scanned = Scans.of(store.toString(), mission, scratch, WorkSizes.DEFAULT);
    assertThat(scratch.folder().filesBelow().stream().mapToLong(file -> file.status().size()).sum())
        .isLessThan(10_000);

    Packets batch =
        new Packets(
            new BatchPlanner(scratch, WorkSizes.DEFAULT).batches(scanned).get(0),
            mission.catalogue());
    ByteBuffer all = ByteBuffer.allocate(fill.length);
    Arrays.stream(batch.rejects()).forEach(reject -> all.put(batch.rejected(reject)));
    assertThat(all.remaining()).isZero();
    assertThat(Arrays.mismatch(all.array(), fill)).isEqualTo(-1);
  }
}
