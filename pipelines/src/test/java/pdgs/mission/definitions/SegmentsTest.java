package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** Joined segments, through the jobs. */
class SegmentsTest {
  /** GPS seconds from 2000 at the start of 2000-01-03, UTC. */
  private static final int MIDNIGHT = 2 * 86_400 + 13;

  @TempDir Path folder;

  private static byte[] segment(int flags, int count, int second, String body) {
    return Wire.withCrc(
        Wire.hex(
            "0805 %04x %04x 20 0319 0000 0000 %08x0000 %s 0000"
                .formatted(flags << 14 | count, 14 + body.length() / 2, MIDNIGHT + second, body)));
  }

  private Path mission(String segments) throws IOException {
    return Files.writeString(
        folder.resolve("m.yaml"),
"""
extends: [generic, common/pus-c]
clock: {epoch: 2000-01-01, scale: gps}
packets:
  telemetry: {header: [{use: pus_c_header}, {name: time, type: cuc4.2}], checksum: crc16}
layouts:
  dump: {match: {apid: 5}, fields: [{name: data, type: u8, count: rest}], %s}
limits:
  dump: {data: {warning: [0, 8]}}
"""
            .formatted(segments));
  }

  @Test
  void aGroupThatALaterFileAndDayCompleteGivesItsRow() throws IOException {
    Path archive = Files.createDirectory(folder.resolve("archive"));
    Path out = folder.resolve("daily");
    Cli.ok("configure", out, "--input", archive, "--mission", mission("segments: join"));
    Files.write(
        archive.resolve("a.bin"),
        Wire.concat(segment(3, 0, -9, "01"), segment(1, 1, -2, "0203"), segment(0, 2, -1, "04")));
    assertThat(Cli.ok("daily", "--output", out).err()).contains("APID 5 has 1 incomplete group");

    Files.write(
        archive.resolve("b.bin"),
        Wire.concat(segment(2, 3, 1, "09"), segment(1, 4, 2, "05"), segment(2, 5, 3, "06")));
    Products daily = new Products(out, Cli.ok("daily", "--output", out));
    assertThat(daily.run().err()).doesNotContain("incomplete");
    assertThat(daily.rows("select date, sequence_count, data::varchar from $tm_dump order by 2"))
        .containsExactly("2000-01-02 0 [1]", "2000-01-02 1 [2, 3, 4, 9]", "2000-01-03 4 [5, 6]");
    assertThat(daily.row("select extreme from $l1_limits")).isEqualTo("9.0");
    daily.assertSameRowsAs(
        Cli.process(archive, folder.resolve("once"), "--mission", folder.resolve("m.yaml")));
  }

  @ParameterizedTest
  @CsvSource({"'', true", "segments: whole, false"})
  void segmentsTakenAsWholeGetAWarningUnlessThatIsMeant(String key, boolean warns)
      throws IOException {
    Products products =
        Cli.processPackets(
            folder,
            List.of(segment(1, 0, 1, "01"), segment(2, 1, 2, "02")),
            "--mission",
            mission(key));
    assertThat(products.decoded("tm_dump")).hasSize(2);
    assertThat(products.run().err().contains("takes segments")).isEqualTo(warns);
  }
}
