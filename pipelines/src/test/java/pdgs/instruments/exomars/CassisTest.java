package pdgs.instruments.exomars;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.instruments.exomars.CassisOffsets.CASES;
import static pdgs.instruments.exomars.CassisWire.MIDNIGHT;
import static pdgs.instruments.exomars.CassisWire.science;
import static pdgs.instruments.exomars.CassisWire.timeCode;
import static pdgs.instruments.exomars.CassisWire.tlv;
import static pdgs.testing.Wire.concat;
import static pdgs.testing.Wire.hex;
import static pdgs.testing.Wire.withCrc;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.instruments.exomars.CassisOffsets.Case;
import pdgs.testing.Cli;
import pdgs.testing.Products;

/** CaSSIS's layouts and framing, on bytes worked out from its manual. */
class CassisTest {
  @TempDir static Path folder;
  private static Products clean;
  private static Products mixed;

  private static byte[] command(String digits) {
    return withCrc(hex(digits + "0000"));
  }

  private static byte[] temperatures(int dpm) {
    return withCrc(
        Arrays.copyOf(
            concat(hex("f500"), timeCode(MIDNIGHT + dpm), hex("%04x".formatted(dpm))), 64));
  }

  private static byte[] frame(int uid, byte[]... more) {
    return science(tlv(1, timeCode(MIDNIGHT + uid)), tlv(2, "%08x".formatted(uid)), concat(more));
  }

  private static byte[] flipped(byte[] packet, int at) {
    packet[at] ^= 1;
    return packet;
  }

  @BeforeAll
  static void process() {
    List<byte[]> packets = new ArrayList<>(CASES.stream().map(Case::bytes).toList());
    packets.add(
        frame(
            1,
            tlv(3, "06"),
            tlv(4, "fe"),
            tlv(5, "02"),
            tlv(6, "00000009"),
            tlv(7, "00000004"),
            tlv(0x10, "c0ffee"),
            tlv(8, "00"),
            tlv(0x50, "5a".repeat(64))));
    packets.add(
        science(
            tlv(0x74, "0123"),
            tlv(0x10, "ab"),
            tlv(8, "01"),
            tlv(5, "0102"),
            tlv(4, "0304"),
            tlv(3, "0005"),
            tlv(0xff, ""),
            tlv(2, "00000002"),
            tlv(1, timeCode(MIDNIGHT + 2))));
    clean = Cli.processPackets(folder, packets, "--mission", "cassis");
    mixed =
        Cli.processPackets(
            folder,
            List.of(
                temperatures(1),
                flipped(temperatures(2), 20),
                temperatures(3),
                hex("12 f5 00 fa 34 f0 56"),
                frame(4),
                flipped(frame(5), 26),
                frame(6),
                hex("fa f0000000 01"),
                temperatures(7),
                hex("fa 7fffffff 01"),
                frame(8),
                frame(9, hex("10 f0000000 00")),
                Arrays.copyOf(command("f00e a30c 0004 00000001 0004 0fa55a00"), 64),
                flipped(command("f00e a30c 0004 00000002 0004 0fa55a00"), 5),
                command("f00e a30c 0004 00000003 0004 5a00a500"),
                command(
                    "f015 0313 0004 00000004 0008"
                        + HexFormat.of().formatHex(timeCode(MIDNIGHT + 3))
                        + "0001 00"),
                command("f005 7703 0101 42"),
                command("f008 0306 0004 00000005"),
                temperatures(10)),
            "--mission",
            "cassis");
  }

  @Test
  void everyFieldIsAtTheManualsOffset() {
    for (Case each : CASES) {
      List<String> select = new ArrayList<>();
      List<String> expected = new ArrayList<>();
      for (String column : each.columns().strip().split(" ", -1)) {
        String[] parts = column.split(":", -1);
        int at = Integer.parseInt(parts[1], 16);
        byte[] value = Arrays.copyOfRange(each.bytes(), at, at + Integer.parseInt(parts[2]));
        boolean isNumber = value.length <= 8;
        select.add(isNumber ? '"' + parts[0] + '"' : "lower(hex(" + parts[0] + "))");
        expected.add(
            isNumber ? new BigInteger(1, value).toString() : HexFormat.of().formatHex(value));
      }
      assertThat(
              clean.rows(
                  "select " + String.join(", ", select) + " from $tm_cassis_" + each.table()))
          .as(each.table())
          .containsOnly(String.join(" ", expected));
    }
    assertThat(clean.run().out() + clean.run().err()).doesNotContain("stayed in level 0");
    assertThat(clean.tables()).doesNotContain("tm_cassis_tc_other");
  }

  @Test
  void flagsDurationsAndNibbles() {
    assertThat(clean.row("select fpga_comm_stat from $tm_cassis_temperature_2")).isEqualTo("true");
    assertThat(clean.row("select gpio_value from $tm_cassis_tc_set_gpio_state")).isEqualTo("true");
    assertThat(
            clean.row(
                "select round(t_exp * 1e6)::int, round(step_exp * 1e6)::int, bin::varchar, pe_test, compr::varchar"
                    + " from $tm_cassis_tc_set_imaging_parameter_table"))
        .isEqualTo(0x090a + " " + 0x0c0d0e0f + " [1, 2, 1, 3, 1, 4] true [3, 10, 3, 11, 3, 12]");
  }

  @Test
  void timeCodesCountFromTheOrbitersEpoch() {
    assertThat(clean.row("select apid, date, epoch_ms(time) % 86400000 from $tm_cassis_imaging"))
        .isEqualTo("32 2018-05-02 10194");
    assertThat(mixed.row("select timestamp_gps_ns from $tm_cassis_tc_take_image"))
        .isEqualTo(mixed.row("select gps_ns from $tm_cassis_temperature_1 where pt_dpm = 3"));
    assertThat(clean.row("select timestamp_gps_ns from $tm_cassis_tc_take_image"))
        .isEqualTo("null");
  }

  @Test
  void tagsReadInAnyOrderWithCountersOfEitherSize() {
    assertThat(
            clean.rows(
                "select epoch_ms(time) % 86400000, uid, window_counter, sequence_counter, compression_ratio,"
                    + " total_data_length, \"offset\", type_name, hex(data), octet_length(pe_hk) from $tm_cassis_science order by uid"))
        .containsExactly(
            "1194 1 6 254 2 9 4 science C0FFEE 64",
            "2194 2 5 772 258 null null memory_dump AB null");
  }

  @Test
  void unknownTagsKeepTheirBytes() {
    assertThat(
            clean.rows(
                "select t.tag, t.length, hex(t.value) from (select unnest(tags) t from $tm_cassis_science where uid = 2)"))
        .containsExactly(
            "116 2 0123",
            "16 1 null",
            "8 1 null",
            "5 2 null",
            "4 2 null",
            "3 2 null",
            "255 0 ",
            "2 4 null",
            "1 8 null");
  }

  @Test
  void damageCostsOnlyItself() {
    assertThat(mixed.rows("select pt_dpm from $tm_cassis_temperature_1 order by 1"))
        .containsExactly("1", "3", "7", "10");
    assertThat(mixed.rows("select uid from $tm_cassis_science order by 1"))
        .containsExactly("4", "6", "8");
    assertThat(mixed.rows("select reason, length from $l0_rejects order by source_offset"))
        .containsExactly(
            "bad_checksum 64",
            "no_header 7",
            "bad_checksum 48",
            "bad_length 6",
            "bad_length 6",
            "bad_checksum 18");
  }

  @Test
  void aTagOfGigabytesStaysInLevel0() {
    assertThat(mixed.row("select count(*) from $l0_packets where apid = 250")).isEqualTo("4");
    assertThat(mixed.run().out() + mixed.run().err())
        .contains("1 packet stayed in level 0, not fitting tm_cassis_science");
  }

  @Test
  void commandsReadPaddedOrTight() {
    assertThat(
            mixed.rows(
                "select unique_id, mode_name from $tm_cassis_tc_enter_operation_mode order by 1"))
        .containsExactly("1 safe", "3 normal");
  }

  @Test
  void commandsOfAnotherIdOrLengthKeepTheirBytes() {
    assertThat(mixed.rows("select command_id, hex(command) from $tm_cassis_tc_other order by 1"))
        .containsExactly("3 06000400000005", "119 03010142");
  }

  @Test
  void theSampleGivesEveryTable() {
    Products sample =
        Cli.process(Path.of("testdata/cassis"), folder.resolve("sample"), "--mission", "cassis");
    assertThat(sample.run().out() + sample.run().err())
        .doesNotContain("stayed in level 0", "no known name")
        .contains(" 0 reject");
    assertThat(sample.tables())
        .containsAll(
            Stream.concat(CASES.stream().map(Case::table), Stream.of("science", "tc_other"))
                .map(name -> "tm_cassis_" + name)
                .toList());
    assertThat(
            sample.row("select count(*), bool_and(complete), min(pieces) from $l1_cassis_window"))
        .isEqualTo("24 true 3");
  }
}
