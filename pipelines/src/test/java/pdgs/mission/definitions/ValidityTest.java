package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

class ValidityTest {
  /** 2017-01-01T12:00:00Z in GPS seconds. */
  private static final double NOON = 1_167_264_018 + 43_200;

  private static byte[] packet(int apid, int count, String body) {
    return Wire.pus(apid, count, NOON - 1 + count, 200, 1, Wire.hex(body));
  }

  @Test
  void versionsShareATableAcrossAChangeWithinADay(@TempDir Path folder) throws IOException {
    String header = "name,data_type,bit_length,bit_offset\npus,fill,96\n";
    Files.writeString(
        folder.resolve("old.csv"), header + "a,uint,8\nlow,uint,4,148\nhigh,uint,4,144\nb,uint,8");
    Files.writeString(
        folder.resolve("new.csv"), header + "a,uint,8\nmore,uint(expand),8\ncrc,uint,16");
    Files.writeString(folder.resolve("open.csv"), header + "more,uint(expand),8");
    Path mission =
        Files.writeString(
            folder.resolve("m.yaml"),
            """
    extends: earthcare
    definitions:
      box: {file: old.csv, apid: 100, valid_until: 2017-01-01T12:00:00Z}
      box_2: {file: new.csv, apid: 100, table: box, valid_from: 2017-01-01 12:00:00}
      open: {file: open.csv, apid: 102}
    layouts:
      heater:
        match: {apid: 101}
        fields: [{name: level, type: u8}, {name: old, type: u8, count: 2}]
      heater_2:
        table: heater
        match: {apid: 101}
        valid_from: 2017-01-01T12:00:00
        fields: [{name: level, type: u8, scale: 0.5}, {name: pair, fields: [{name: x, type: u8}]}]
    """);
    List<byte[]> packets =
        List.of(
            packet(100, 0, "12 03"),
            packet(100, 1, "04 0506"),
            packet(101, 0, "01 0203"),
            packet(101, 1, "03 04"),
            packet(102, 0, "0708"));
    Products products = Cli.processPackets(folder, packets, "--mission", mission);
    assertThat(products.rows("select a, high, low, b, more::varchar, crc from $tm_box"))
        .containsExactly(
            "18 1 2 3 null null",
            "4 null null null [5, 6] "
                + Integer.parseInt(HexFormat.of().formatHex(packets.get(1), 21, 23), 16));
    assertThat(
            products.rows(
                "select level, level_v2, \"old\"::varchar, pair::varchar from $tm_heater"))
        .containsExactly("1 null [2, 3] null", "null 1.5 null {'x': 4}");
    assertThat(products.row("select more::varchar from $tm_open")).isEqualTo("[7, 8]");
    assertThat(products.root().resolve("_manifests/date=2017-01-01.json"))
        .content()
        .contains("old.csv", "new.csv");
  }

  @Test
  void everyVersionFeedsLevel1ByItsTimeField(@TempDir Path folder) throws IOException {
    for (String version : List.of("1", "2")) {
      Xtce xtce =
          new Xtce()
              .uint("Pus", 48)
              .uint("Extra", 8)
              .parameter(
                  "At",
                  "AbsoluteTime",
                  "<Encoding><IntegerDataEncoding sizeInBits='32'/></Encoding>");
      List.of("X", "Y", "Z", "W").forEach(name -> xtce.uint(name, 8));
      String extra = version.equals("1") ? "" : Xtce.entries("Extra");
      Files.writeString(
          folder.resolve(version + ".xml"),
          xtce.packet(
                  "Pose",
                  100,
                  Xtce.entries("Pus", "Pus") + extra + Xtce.entries("At", "X", "Y", "Z", "W"))
              .text(""));
    }
    Path mission =
        Files.writeString(
            folder.resolve("m.yaml"),
"""
extends: earthcare
definitions:
  before: {file: 1.xml, valid_until: 2017-01-01T12:00:00}
  after: {file: 2.xml, valid_from: 2017-01-01T12:00:00}
attitude: {layout: pose, time: at, quaternion: [x, y, z, w], rates: null, rates_valid: null, quality: null}
""");
    String at = HexFormat.of().toHexDigits((int) NOON - 5);
    String later = HexFormat.of().toHexDigits((int) NOON - 4);
    Products products =
        Cli.processPackets(
            folder,
            List.of(packet(100, 0, at + "00000001"), packet(100, 1, "09" + later + "01000000")),
            "--mission",
            mission);
    assertThat(
            products.rows(
                "select gps_ns // 1000000000 - "
                    + (long) NOON
                    + ", qx, qw from $l1_attitude_orbit order by 1"))
        .containsExactly("-5 0.0 1.0", "-4 1.0 0.0");
  }
}
