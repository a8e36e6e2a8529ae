package pdgs.instruments.exomars;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.instruments.exomars.NomadWire.copRow;
import static pdgs.instruments.exomars.NomadWire.fileChunk;
import static pdgs.instruments.exomars.NomadWire.fileHeader;
import static pdgs.instruments.exomars.NomadWire.packed;
import static pdgs.instruments.exomars.NomadWire.timed;
import static pdgs.instruments.exomars.NomadWire.untimed;
import static pdgs.instruments.exomars.NomadWire.uvis;
import static pdgs.testing.Wire.concat;
import static pdgs.testing.Wire.hex;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;

class NomadTest {
  private static final int T = 100_000_000;

  @TempDir static Path folder;
  private static Products products;

  private static byte[] infrared(int type, int count, int channel, int pixels) {
    return timed(
        type,
        count,
        T,
        hex("2f 05f5e0ff 800000 %02x 01 2f 05f5e0fe 000000 0009".formatted(channel)),
        packed(16, 17, i -> i - 1),
        hex("0019 %08x".formatted(16 + pixels * 3 / 2)),
        hex("05 a5 02 0f 78 03 010203 05 00 45 c8 80000001 00 0a 1234 00 90 28 0b"),
        new byte[125 + 16],
        packed(12, pixels, i -> 4095 - i % 4096));
  }

  @BeforeAll
  static void process() {
    List<byte[]> packets =
        List.of(
            infrared(22, 0, 1, 0),
            hex("deadbeef 16 0000"),
            infrared(22, 1, 1, 7680),
            hex("1c 7fffff 2f05f5e100000000 0001"),
            infrared(25, 0, 2, 0),
            infrared(25, 1, 2, 7680),
            timed(27, 0, T, hex("01"), copRow(0, 3, 0x81)),
            uvis(0, T, copRow(0, 3, 0), 4, packed(16, 3144, i -> 60_000 + i)),
            uvis(1, T, copRow(2, 3, 0x80), 0, packed(20, 393, i -> 1_000_000 + i)),
            uvis(2, T, copRow(1, 3, 0), 2, packed(20, 1048, i -> 900_000 + i)),
            uvis(3, T, copRow(2, 1, 0x80), 1, concat(packed(20, 131, i -> i), new byte[1])),
            timed(29, 0, T, packed(16, 21, i -> i + 1)),
            fileHeader(7, 3, "LOG"),
            fileChunk(7, 1, "abc"),
            untimed(60, hex("6f6b 00 21")),
            timed(10, 0, T, hex("0a 00000001")),
            timed(10, 1, T, hex("82 00000003")),
            timed(10, 2, T, hex("83 00000004")),
            timed(10, 3, T, hex("84 0000001d")),
            timed(11, 0, T, hex("0b0b")),
            timed(12, 0, T, hex("0c0c")),
            timed(13, 0, T, new byte[38]),
            timed(23, 0, T, packed(16, 17, i -> -i)),
            timed(26, 0, T, packed(16, 17, i -> i)),
            untimed(32, hex("40000000 01 41")),
            untimed(34, hex("01 41424344454647")),
            untimed(36, hex("00000005 28 d7 07 000400 beef")),
            untimed(20, new byte[38]),
            untimed(30, hex("02 00000010 01 41 00000020 02 4243")),
            untimed(70, hex("0c 05 0100 08")),
            untimed(70, hex("15")),
            untimed(70, hex("01")));
    products = Cli.processPackets(folder, packets, "--mission", "nomad");
  }

  @Test
  void junkAndAHugeDeclaredSizeCostOnlyThemselves() {
    assertThat(products.row("select count(*) from $l0_packets")).isEqualTo("30");
    assertThat(products.rows("select source_offset, length from $l0_rejects order by 1"))
        .containsExactly("242 7", "12011 14");
    assertThat(products.run().out() + products.run().err()).doesNotContain("stayed in level 0");
  }

  @Test
  void infraredScienceIsLongOrPrecooling() {
    for (String channel : List.of("so", "lno")) {
      assertThat(
              products.rows(
                  """
                  select channel_name, flip_mirror_info_name, gps_ns - tc_execution_gps_ns,
                    gps_ns - hsk_gps_ns, hsk_tm_count, last_housekeeping_data[1], size_of_tc_copy,
                    len(last_telecommand), len(pixels), pixels[1], pixels[2], pixels[7680]
                  from $tm_nomad_%s_science order by sequence_count
                  """
                      .formatted(channel)))
          .containsExactly(
              channel + " nadir 500000000 2000000000 9 -1 25 6 0 null null null",
              channel + " nadir 500000000 2000000000 9 -1 25 6 7680 4095 4094 512");
    }
  }

  @Test
  void subdomainCommandsFollowTable25() {
    assertThat(products.row("select unnest(last_telecommand[1]) from $tm_nomad_so_science limit 1"))
        .isEqualTo(
            "true false true true false true false false true false true 2 15 120 3 66051"
                + " true false true 69 200 2147483649 true false true false 4660 9 10 11");
  }

  @Test
  void uvisParametersFollowTable24() {
    assertThat(body("uvis_parameters"))
        .containsExactly(
            "1 2 nadir 0 full 3 4 5 100 102 8 1047 258 772 6 1286 75 1800 9 10 11 12 13 129"
                + " true false false false false false false true 7 3599");
  }

  @Test
  void uvisPixelsHaveTheWidthThatModeAndSizeGive() {
    assertThat(
            products.rows(
                """
                select reverse_flag_and_data_type_flag_register_name, temp_2_ccd, len(pixels),
                  pixels[1], pixels[-1]
                from $tm_nomad_uvis_science order by sequence_count
                """))
        .containsExactly(
            "science 19 3144 60000 63143",
            "dark 19 393 1000000 1000392",
            "bias 19 1048 900000 901047",
            "dark_reversed_clock 19 131 0 130");
  }

  @Test
  void uvisTemperaturesAreAlsoInCelsius() {
    assertThat(
            products.row("select round(columns('_celsius'), 5) from $tm_nomad_uvis_housekeeping"))
        .isEqualTo("-266.13144 -265.74152 -265.3516");
  }

  @Test
  void housekeepingStaysInCountsOrBytes() {
    assertThat(
            products.row(
                "select columns(c -> c not similar to 'time|gps_ns|apid|sequence_count|date|.*_celsius')::varchar from $tm_nomad_uvis_housekeeping"))
        .isEqualTo("1 2 3 4 5 6 7 8 [9, 10, 11, 12, 13, 14, 15, 16, 17] 18 19 20 21");
    assertThat(body("so_housekeeping").get(0)).startsWith("[0, -1, ").endsWith(" -16]");
    assertThat(body("lno_housekeeping").get(0)).startsWith("[0, 1, ").endsWith(" 16]");
    assertThat(body("housekeeping_1")).containsExactly("\\x0B\\x0B");
    assertThat(body("housekeeping_2")).containsExactly("\\x0C\\x0C");
    assertThat(body("housekeeping_3")).containsExactly("\\x00".repeat(38));
  }

  @Test
  void anEventsCodeSaysWhatItsLastByteIs() {
    assertThat(body("event"))
        .containsExactly(
            "10 0 0 0 true null null null null null null 1",
            "130 0 0 0 null 3 leon_error null null null null 3",
            "131 0 0 0 null null null 4 uvis_temperature null null 4",
            "132 0 0 0 null null null null null 29 so_no_data 29");
  }

  @Test
  void untimedReportsAreDecoded() {
    assertThat(body("file_header")).containsExactly("7 0 1073745920 3 65536 LOG 48879");
    assertThat(body("file_chunk")).containsExactly("7 1 abc");
    assertThat(body("system_log")).containsExactly("ok ok\\x00!");
    assertThat(body("memory_dump")).containsExactly("1073741824 1 A");
    assertThat(body("memory_check")).containsExactly("1 ABCDEFG");
    assertThat(body("file_report"))
        .containsExactly("5 40 download_compressed_file -41 file_checksum_error 7 1024 48879");
  }

  @Test
  void telecommandsHaveFieldsOrElseBytes() {
    assertThat(body("tc_flip_mirror"))
        .containsExactly("12 5 256 1 disabled 0 enabled 0 enabled 0 enabled");
    assertThat(body("tc_pin_puller")).containsExactly("21 fire");
    assertThat(body("tc_memory_patch"))
        .containsExactly(
            "2 [{'address': 16, 'byte_count': 1, 'data': A},"
                + " {'address': 32, 'byte_count': 2, 'data': BC}]");
    assertThat(products.rows("select apid, octet_length(data) from $tm_nomad_telecommand"))
        .containsExactlyInAnyOrder("20 38", "70 1");
  }

  @Test
  void theSampleGivesEveryTable() {
    Products sample = Cli.process("testdata/nomad", folder.resolve("sample"), "--mission", "nomad");
    assertThat(sample.run().out() + sample.run().err())
        .doesNotContain("stayed in level 0", "no known name", "incomplete");
    assertThat(sample.tables())
        .containsAll(products.tables().stream().filter(name -> !name.startsWith("l0_")).toList());
    assertThat(sample.rows("select lines, columns from $l1_nomad_uvis_frame order by gps_ns"))
        .containsExactly("20 1048", "20 1048", "40 131", "3 1048", "1 1048");
  }

  /** A table's own columns, as text. */
  private static List<String> body(String table) {
    return products.rows(
        "select columns(* exclude (time, gps_ns, apid, sequence_count, date))::varchar"
            + " from (from $tm_nomad_"
            + table
            + " order by sequence_count)");
  }
}
