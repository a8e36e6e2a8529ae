package pdgs.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.mission.Checksum;
import pdgs.testing.Cli;
import pdgs.testing.Downlinks;
import pdgs.testing.Wire;

/** Checksums that zeros and whole packets pass together. */
class WeakChecksumTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"XOR16, 0x0869", "XOR16, 0x0009", "CRC16_ZERO, 0x0869", "SUM16, 0x0009"})
  void zeroFillMakesNoPacketAndHidesNone(Checksum checksum, int id) throws IOException {
    Random random = new Random(id);
    List<byte[]> store = new ArrayList<>();
    for (int count = 0; count < 2000; count++) {
      byte[] packet = Wire.ccsds(id, count, Downlinks.noise(random, 2 * (5 + random.nextInt(20))));
      checksum.seal(packet);
      store.add(packet);
      store.add(new byte[random.nextBoolean() ? 0 : random.nextInt(40)]);
    }
    Path mission =
        Files.writeString(
            folder.resolve("m.yaml"),
            "extends: generic\npackets: {telemetry: {checksum: " + checksum + "}}");
    assertThat(
            Cli.processPackets(folder, store, "--mission", mission)
                .row(
                    "select count(*), count(distinct sequence_count), count(distinct apid) from $l0_packets"))
        .isEqualTo("2000 2000 1");
  }
}
