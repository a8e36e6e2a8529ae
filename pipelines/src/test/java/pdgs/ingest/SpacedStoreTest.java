package pdgs.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** What the command line says of prefixes, padding and many rejects. */
class SpacedStoreTest {
  private static final List<byte[]> PACKETS =
      IntStream.range(0, 60)
          .mapToObj(i -> Wire.pus(900, i, 1_424_822_408 + i, 250, 1, new byte[9 + i % 7]))
          .toList();

  @TempDir Path folder;

  private static List<byte[]> each(UnaryOperator<byte[]> change) {
    return PACKETS.stream().map(change).toList();
  }

  private static String count(Products products) {
    return products.row("select count(*) from $l0_packets");
  }

  @Test
  void optionsOverruleTheContent() {
    List<byte[]> spaced =
        each(
            packet ->
                Wire.concat(
                    Wire.hex("a5a55a5a"), packet, new byte[Math.floorMod(-packet.length, 3)]));

    Products told = Cli.processPackets(folder, spaced, "--prefix", 4, "--padding", 3);
    Products wrong = Cli.processPackets(folder, spaced, "--prefix", 0, "--padding", 1);

    assertThat(List.of(count(told), count(wrong))).containsOnly("60");
    assertThat(told.tables()).doesNotContain("l0_rejects");
    assertThat(told.run().err()).doesNotContain("is rejected");
    assertThat(wrong.run().err())
        .containsPattern("warning: store.bin: 1\\d% is rejected.* --prefix");
  }

  @Test
  void aRecordNumberAndLengthAreNoHeader() {
    List<byte[]> records =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    Wire.concat(
                        Wire.hex("%08x %04x".formatted(i, 6 + 9 + i % 7 - 1)),
                        Wire.ccsds(0x0064, i, new byte[9 + i % 7])))
            .toList();

    assertThat(
            Cli.processPackets(folder, records, "--mission", "generic")
                .rows("select apid, count(*) from $l0_packets group by 1"))
        .containsExactly("100 60");
  }

  @Test
  void manyFailedChecksumsPointToTheMission() {
    Products products =
        Cli.processPackets(
            folder,
            each(
                packet ->
                    packet[3] % 2 == 0
                        ? packet
                        : Wire.concat(Arrays.copyOf(packet, packet.length - 2), Wire.hex("ffff"))));

    assertThat(count(products)).isEqualTo("30");
    assertThat(products.run().err()).contains("mostly as bad_checksum", "check --mission");
  }

  @Test
  void impossibleOptionsAreRefused() {
    Cli.run("inspect", "testdata/cases/packets/short-prefix/in", "--prefix", -1)
        .assertFails(2, "--prefix must lie from 0 to 1024");
    Cli.run("inspect", "testdata/cases/packets/short-prefix/in", "--padding", 0)
        .assertFails(2, "--padding must lie from 1");
    Cli.run("inspect", "testdata/cases/packets/short-prefix/in", "--prefix", 4, "--format", "cadu")
        .assertFails(2, "is for bare packets");
  }
}
