package pdgs.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;
import pdgs.testing.Shared;
import pdgs.testing.Wire;

@Tag("slow")
class ContainerTest {
  private static final Reference NOMINAL = new Reference("nominal");

  @TempDir Path folder;

  @Test
  void referenceContainersGiveTheBareStoresProducts() throws IOException {
    Products bare = Cli.process(NOMINAL.archive(), folder.resolve("bare"));
    Products annotated =
        Cli.process(NOMINAL.folder().resolve("hk_store.annotated"), folder.resolve("annotated"));
    Path zipped =
        Files.write(
            folder.resolve("unnamed"),
            Wire.gzip(Files.readAllBytes(NOMINAL.folder().resolve("hk_store.cadu"))));
    Products cadus = Cli.process(zipped, folder.resolve("cadus"));

    annotated.assertSameRowsAs(bare);
    cadus.assertSameRowsAs(bare);
    assertThat(annotated.tables()).doesNotContain("l0_rejects");
    assertThat(
            annotated.row(
                "select source_offset, source_downlink_time = timestamptz '2025-02-28 23:58:30.183Z', source_frames from $l0_packets limit 1"))
        .isEqualTo("40 true 1");
    assertThat(cadus.row("select source_offset, length from $l0_rejects")).isEqualTo("0 4");
    assertThat(cadus.run().out())
        .containsPattern("250 read \\([1-9]\\d* corrected\\), 0 uncorrectable, 0 lost");
  }

  @Test
  void uncorrectableFrameCostsItselfAloneAndIsReported() throws IOException {
    byte[] store = Files.readAllBytes(NOMINAL.folder().resolve("hk_store.cadu"));
    Arrays.fill(store, 4 + 100 * 1279 + 50, 4 + 100 * 1279 + 400, (byte) 0x55);

    Products products = Cli.processPackets(folder, List.of(store));

    assertThat(products.run().out()).contains("249 read", "1 uncorrectable, 1 lost");
    assertThat(
            products.row(
                "select source_offset, length from $l0_rejects where reason = 'bad_frame'"))
        .isEqualTo((4 + 100 * 1279) + " 1279");
    // The packets that are missing are exactly those with a byte in that frame's 1,109.
    Products bare = Cli.process(NOMINAL.archive(), folder.resolve("bare"));
    assertThat(products.rows("select md5(packet) from $l0_packets"))
        .isEqualTo(
            bare.rows(
                "select md5(packet) from $l0_packets where source_offset + octet_length(packet) <= 110900 or source_offset >= 112009"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--mission generic",
        "--mission generic --format frames --frame-length 1113 --frame-crc none"
      })
  void euclidFlightFrames(String options) {
    Products products =
        Cli.process(
            Shared.file("real/euclid-frames/euclid_2023-07-02_lowrate_frames.u8"),
            folder,
            (Object[]) options.split(" "));

    assertThat(
            products.row(
                "select count(*), count(*) filter (apid = 0), count(*) filter (apid = 15) from $l0_packets"))
        .isEqualTo("2041 12 83");
    assertThat(products.rows("select hex(packet) from $l0_packets where apid not in (0, 15)"))
        .hasSize(1946)
        .allSatisfy(
            packet -> assertThat(Wire.withCrc(Wire.hex(packet))).isEqualTo(Wire.hex(packet)));
  }

  @ParameterizedTest
  @CsvSource({"equuleus, 587", "change-5, 5569", "osiris-rex, 1262"})
  void flightFramesNeedNoFlag(String name, String packets) {
    Products products =
        Cli.process(Shared.file("real/frames/" + name + ".bin"), folder, "--mission", "generic");

    assertThat(products.row("select count(*) from $l0_packets")).isEqualTo(packets);
  }

  @ParameterizedTest
  @ValueSource(strings = {"aditya-l1", "integral"})
  void flightFramesWithNoStandardPacketsSaySo(String name) {
    Path store = Shared.file("real/frames/" + name + ".bin");

    Cli.run("process", "--input", store, "--output", folder, "--mission", "generic")
        .assertFails(1, "frames with no standard packets");
  }

  @ParameterizedTest
  @CsvSource({
    "reed-solomon-239, --reed-solomon 239 --basis dual --interleave 5 --randomiser short, true",
    "reed-solomon-239, --format cadu --reed-solomon 223, false",
    "reed-solomon-239, --format cadu --basis conventional, false",
    "reed-solomon-239, --format cadu --randomiser long, false",
    "cadu-inverted, --polarity inverted --byte-aligned, true",
    "cadu-inverted, --format cadu --polarity normal, false",
    "other-channel, --packet-channels 2, true",
    "other-channel, --packet-channels 1, false"
  })
  void optionsOverruleTheContent(String name, String options, boolean right) {
    Path input = Path.of("testdata/cases/packets", name, "in");
    String all = "--mission generic " + options;

    if (right) {
      Products products = Cli.process(input, folder, (Object[]) all.split(" "));
      assertThat(products.row("select count(*) from $l0_packets")).isEqualTo("400");
    } else {
      Object[] line =
          Stream.concat(
                  Stream.of("process", "--input", input, "--output", folder),
                  Stream.of(all.split(" ")))
              .toArray();
      Cli.run(line).assertFails(1, "no generic packet");
    }
  }

  @Test
  void declaredAosLayoutOverrulesTheContent() throws IOException {
    Path input = Path.of("testdata/cases/packets/aos-undeclared/in");
    Path mission =
        Files.writeString(
            folder.resolve("wrong.yaml"), "extends: generic\naos_frames: {33: {insert_zone: 3}}\n");

    Cli.run("process", "--input", input, "--output", folder.resolve("out"), "--mission", mission)
        .assertFails(1, "no standard packets", "aos_frames");
  }

  @Test
  void jpssFlightCadus() {
    Path store = Shared.file("real/jpss-cadu/snpp_synchronized_cadus.dat");
    Products products = Cli.process(store.resolveSibling("*.dat"), folder, "--mission", "jpss");

    assertThat(
            products.row(
                "select count(*), sum(octet_length(packet)), md5(unhex(string_agg(hex(packet), '' order by source_offset))) from $l0_packets"))
        .isEqualTo("12 53098 5e11051d86c46ddc3500904c99bbe978");
    assertThat(products.run().out()).contains("66 read", "0 uncorrectable, 1 lost");
  }

  @ParameterizedTest
  @CsvSource({
    "annotated, x_band",
    "frames, x_band",
    "frames, s_band",
    "frames, aos",
    "cadu, s_band"
  })
  void simulatedContainersHoldTheSamePackets(String format, String link) {
    Function<String, Products> run =
        container -> {
          Cli.ok(
              "simulate",
              "--output",
              folder.resolve(container),
              "--duration",
              "2s",
              "--science",
              "--format",
              container,
              "--link",
              link);
          return Cli.process(folder.resolve(container), folder.resolve(container + "-out"));
        };
    Products products = run.apply(format);

    assertThat(products.rows("select md5(packet) from $l0_packets"))
        .hasSizeGreaterThan(300)
        .isEqualTo(run.apply("packets").rows("select md5(packet) from $l0_packets"));
    assertThat(products.tables()).doesNotContain("l0_rejects");
  }

  @Test
  void wrongFormatFindsNoPacket() {
    Cli.run("process", "--input", NOMINAL.archive(), "--output", folder, "--format", "cadu")
        .assertFails(1, "no earthcare packet", "--format");
    Cli.run("process", "--input", NOMINAL.archive(), "--output", folder, "--frame-length", "5")
        .assertFails(2, "--frame-length");
    Cli.run("process", "--input", NOMINAL.archive(), "--output", folder, "--reed-solomon", "200")
        .assertFails(2, "--reed-solomon");
  }
}
