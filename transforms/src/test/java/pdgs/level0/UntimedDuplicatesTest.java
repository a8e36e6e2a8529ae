package pdgs.level0;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.testing.Wire.concat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.testing.Scans;
import pdgs.testing.Wire;

class UntimedDuplicatesTest {
  private static final Mission MISSION = MissionSource.builtIn("earthcare").mission();
  private static final WorkSizes SIZES = WorkSizes.DEFAULT;

  @TempDir Path folder;

  @Test
  void theSameCopyIsKeptInWhateverOrderTheStoresAreScanned() throws IOException {
    byte[] dump =
        concat(
            Wire.pus(598, 1, 1_424_822_408, 3, 25, new byte[2]),
            Wire.pusSinceBoot(519, 1, 12, 5, 1, new byte[2]));
    Path archive = Files.createDirectory(folder.resolve("archive"));
    for (String name : List.of("a", "b", "c")) {
      Files.write(archive.resolve(name), dump);
    }
    Scratch scratch = new Scratch(Location.of(folder.resolve("work").toString()), false);
    List<IndexedStore> stores = Scans.of(archive.toString(), MISSION, scratch, SIZES);

    Random random = new Random(1);
    for (int round = 0; round < 10; round++) {
      Collections.shuffle(stores, random);
      Packets batch =
          new Packets(new BatchPlanner(scratch, SIZES).batches(stores).get(0), MISSION.catalogue());

      assertThat(Arrays.stream(batch.handles()).mapToObj(batch::sourceFile))
          .containsExactly("a", "a");
    }
  }
}
