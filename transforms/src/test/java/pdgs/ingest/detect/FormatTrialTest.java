package pdgs.ingest.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.ingest.packet.Spacing;
import pdgs.ingest.store.PacketStore;
import pdgs.ingest.store.StoreFormat;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.testing.Downlinks;
import pdgs.testing.Wire;

class FormatTrialTest {
  private static final Mission GENERIC = MissionSource.builtIn("generic").mission();

  @TempDir Path folder;

  private FormatTrial read(int prefix, Stream<byte[]> parts) {
    Location file = Location.of(folder.resolve("store").toString());
    file.write(Wire.concat(parts.toArray(byte[][]::new)));
    StoreFormat format = StoreFormat.of(new Spacing(prefix, 1));
    return FormatTrial.of(
        new PacketStore(0, InputFile.of("store", file, file.status()), false, format), GENERIC, 0);
  }

  /** Packets of 100 bytes, each after a prefix of 20. */
  private static Stream<byte[]> units(int count) {
    Random random = new Random(1);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Wire.concat(
                    Wire.hex("ff".repeat(20)), Wire.ccsds(0x0864, i, Downlinks.noise(random, 94))));
  }

  @Test
  void packetsEarnFourPointsAByteAndTheirPrefixesOne() {
    // The first has no earlier one of its APID to be like.
    assertThat(read(20, units(30)).score(0)).isEqualTo(29 * 400 + 200 + 30 * 20);
  }

  @Test
  void aPrefixThatHidesPacketsEarnsLessThoughItLeavesNoReject() {
    Stream<byte[]> led = Stream.concat(Stream.of(new byte[240]), units(31));

    assertThat(read(260, led).score(0)).isLessThan(read(20, units(31)).score(0) * 3 / 4);
  }

  @Test
  void aSeriesEarnsOnlyWhatItHasBeyondOneFrame() {
    FormatTrial trial = read(20, units(30));

    assertThat(trial.score(1000)).isEqualTo(trial.score(0) - 4000);
    assertThat(trial.score(3600)).isZero();
  }

  @Test
  void onePacketOverAndOverEarnsHalf() {
    byte[] unit = units(1).findAny().orElseThrow();

    assertThat(read(20, Collections.nCopies(30, unit).stream()).score(0)).isEqualTo(30 * 220);
  }
}
