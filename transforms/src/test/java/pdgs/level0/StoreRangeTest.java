package pdgs.level0;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.base.Failure;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.testing.Scans;
import pdgs.testing.Wire;

/** Long packets stay in their store until their batch is loaded. */
class StoreRangeTest {
  private static final Mission MISSION = MissionSource.builtIn("generic").mission();

  @TempDir Path folder;
  private final List<byte[]> packets = new ArrayList<>();
  private Path store;
  private Scratch scratch;
  private List<IndexedStore> scanned;

  @BeforeEach
  void scan() throws IOException {
    Random random = new Random(1);
    for (int count = 0; count < 600; count++) {
      byte[] body = new byte[1000];
      random.nextBytes(body);
      packets.add(Wire.ccsds(7, count, body));
    }
    store = Files.write(folder.resolve("store"), Wire.concat(packets.toArray(byte[][]::new)));
    scratch = new Scratch(Location.of(folder.resolve("work").toString()), false);
    scanned = Scans.of(store.toString(), MISSION, scratch, WorkSizes.DEFAULT);
  }

  private List<byte[]> load() {
    Packets batch =
        new Packets(
            new BatchPlanner(scratch, WorkSizes.DEFAULT).batches(scanned).get(0),
            MISSION.catalogue());
    return Arrays.stream(batch.handles())
        .mapToObj(
            each ->
                Arrays.copyOfRange(
                    batch.data(), batch.start(each), batch.start(each) + batch.length(each)))
        .toList();
  }

  @Test
  void theScratchFolderHoldsAFifteenthOfThem() throws IOException {
    assertThat(scratch.folder().filesBelow().get(0).status().size())
        .isLessThan(Files.size(store) / 15);
    assertThat(load()).containsExactlyElementsOf(packets);
  }

  @Test
  void theStoreMayGrow() throws IOException {
    Files.write(store, packets.get(0), StandardOpenOption.APPEND);

    assertThat(load()).containsExactlyElementsOf(packets);
  }

  @Test
  void aChangedBitIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(store);
    bytes[400_000] ^= 1;
    Files.write(store, bytes);

    assertThatThrownBy(this::load)
        .hasMessage(store + " was changed while it was being read; run again");
  }

  @Test
  void aStoreThatIsGoneIsNamed() throws IOException {
    Files.delete(store);

    assertThatThrownBy(this::load)
        .isInstanceOf(Failure.class)
        .hasMessage(store + " was moved or removed while it was being read; run again");
  }
}
