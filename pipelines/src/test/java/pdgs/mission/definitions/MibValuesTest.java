package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.mission.definitions.Mib.packet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;

/** Types, calibrations and structures, on bytes worked out from the standards. */
class MibValuesTest {
  @TempDir Path folder;

  private static List<String> samples(Products products, String sql) {
    return Cli.ok("query", products.root(), sql, "--format", "csv").out().lines().skip(1).toList();
  }

  @Test
  void everyTypeOfFixedSize() throws IOException {
    Products products =
        new Mib()
            .pcf("B", 1, 0)
            .pcf("E", 2, 3)
            .pcf("I", 4, 0)
            .pcf("U", 3, 16)
            .pcf("F", 5, 1)
            .pcf("M", 5, 3)
            .pcf("X", 5, 4)
            .pcf("O", 7, 2)
            .pcf("T", 8, 3)
            .pcf("R", 10, 8)
            .pcf("L", 3, 12, "|||R||||||||||||L")
            .fixed(
                "B|16|0", "E|16|1", "I|16|4", "U|17|0", "F|25|0", "M|29|0", "X|33|0", "O|39|0",
                "T|41|0", "R|44|0", "L|47|0")
            // MIL-STD-1750A's own examples: -12 and 0.5 x 2^-1, the second with its last bit set.
            .process(
                folder,
                packet(
                    0,
                    "de ffffffffffffffff 3fc00000 a0000004 400000ff0001 4142 686900 fffe80 3412"));
    assertThat(
            products.row(
                "select b, e, i, u, f, m, x = 0.25 + 2 ** -40, hex(o), t, r, r_raw, l from $tm_spid_1"))
        .isEqualTo("true 5 -2 18446744073709551615 1.5 -12.0 true 4142 hi -1.5 -384 4660");
    assertThat(products.run().err()).doesNotContain("warning");
  }

  @Test
  void timesCountOnTheMissionsClock() throws IOException {
    Products products =
        new Mib()
            .pcf("C", 9, 17)
            .pcf("D", 9, 2)
            .pcf("P", 9, 0)
            .pcf("Z", 3, 4)
            .variable("C", "D", "P", "Z")
            .process(
                folder,
                packet(0, "0000000a8000 0001000003e80002 25 000340 07"),
                packet(1, "000000000000 0000000000000000 1c 4effa200 08"));
    assertThat(
            products.rows(
                "select c - %d, c_raw, d - %1$d, p - %1$d, z from $tm_spid_1 order by z"
                    .formatted(Mib.EPOCH)))
        // The second P-field says TAI from 1958: 15,340 days later it is 2000, 19 s before GPS says
        // so.
        .containsExactly("10500000000 688128 86401000002000 3250000000 7", "0 0 0 -19000000000 8");
  }

  @Test
  void everyCalibration() throws IOException {
    Products products =
        new Mib()
            .pcf("CURVE", 3, 4, "||N|R|1")
            .pcf("BEYOND", 3, 4, "||N|R|2")
            .pcf("POLY", 3, 4, "||N|R|P")
            .pcf("LOG", 3, 4, "||N|R|G")
            .pcf("STATE", 3, 14, "||S|R|1")
            .add("caf", "1||R|U|H|V|2|F", "2||R|U|O||2|P")
            .add("cap", "1|14|4", "1|A|2", "2|0|0", "2|10|1")
            .add("mcf", "P||1|2|3|4|5")
            .add("lgf", "G||1|1")
            .add("txp", "1|0|0|OFF", "1|1|4000000000|ON")
            .fixed("CURVE|16|0", "BEYOND|16|0", "POLY|17|0", "LOG|17|0", "STATE|18|0")
            .process(
                folder,
                packet(0, "0f 02 00000000"),
                packet(1, "18 00 ee6b2800"),
                packet(2, "14 01 ee6b2801"));
    assertThat(
            products.rows(
                "select curve, curve_raw, beyond, poly, round(log, 6), state_name from $tm_spid_1 order by gps_ns"))
        .containsExactly(
            "3.0 15 1.875 129.0 0.590616 OFF",
            "null 24 3.0 1.0 null ON",
            "4.0 20 2.5 15.0 1.0 null");
    assertThat(Cli.ok("query", products.root(), "tm_spid_1", "--format", "csv").out())
        .contains("curve,double?,V,The CURVE");
  }

  @Test
  void laterParametersDecideValidityAndCalibration() throws IOException {
    Products products =
        new Mib()
            .pcf("A", 3, 4, "ON||N|R|||||||2")
            .pcf("B", 3, 4, "A||N|R|||||||9")
            .pcf("C", 3, 4, "||N|R")
            .pcf("S", 3, 4, "||S|R")
            .pcf("ON", 3, 4)
            .pcf("FAR", 3, 4, "ELSEWHERE")
            .add("cur", "C|2|ON|2|TWICE", "C|1|ON|1|HALF", "S|1|ON|1|T1", "S|2|ON|2|T2")
            .add("mcf", "HALF||0|0.5", "TWICE||0|2")
            .add("txp", "T1|9|9|ONE", "T2|9|9|TWO")
            .fixed("A|16|0", "B|16|0", "C|16|0", "S|16|0", "FAR|16|0", "ON|17|0")
            .process(folder, packet(0, "0901"), packet(1, "0902"), packet(2, "0903"));
    assertThat(
            products.rows("select a, b, c, c_raw, s, s_name, far from $tm_spid_1 order by gps_ns"))
        .containsExactly(
            "null null 4.5 9 9 ONE 9", "9 9 18.0 9 9 TWO 9", "null null null 9 9 null 9");
    assertThat(products.run().err())
        .contains("pcf.dat:6: FAR is valid by a parameter that its packet does not give");
  }

  @Test
  void supercommutatedSamplesHaveTheirOwnTimes() throws IOException {
    Products products =
        new Mib()
            .pcf("A", 3, 4, "||N|R|P")
            .pcf("S", 3, 4, "||S|R|T")
            .add("mcf", "P||0|10")
            .add("txp", "T|4|4|FOUR")
            .fixed("A|16|0|3|16|-500|250", "S|17|0|3|16|0|1")
            .process(folder, packet(0, "01 04 02 05 03 06"));
    assertThat(products.row("select a::varchar, a_raw::varchar, s[1].value_name from $tm_spid_1"))
        .isEqualTo("[10.0, 20.0, 30.0] [1, 2, 3] FOUR");
    assertThat(
            samples(
                products,
                "select time, gps_ns - " + Mib.EPOCH + ", apid, value from parameter('a')"))
        .containsExactly(
            "2000-01-01T00:01:26.500000Z,99500000000,5,10.0",
            "2000-01-01T00:01:26.750000Z,99750000000,5,20.0",
            "2000-01-01T00:01:27.000000Z,100000000000,5,30.0");
    assertThat(samples(products, "select value from parameter('S')"))
        .containsExactly("4", "5", "6");
    assertThat(products.run().err()).doesNotContain("last field");
  }

  @Test
  void groupsNestStepBackAndMayBeEmpty() throws IOException {
    Products products =
        new Mib()
            .pcf("N", 3, 4)
            .pcf("WORD", 3, 4)
            .pcf("LOW", 3, 0)
            .pcf("M", 3, 4)
            .pcf("V", 3, 4)
            .pcf("DUMMY", 3, 4)
            .pcf("W", 3, 4)
            .pcf("TEXT", 8, 0)
            .add("pcf", "PADDED||||3|4|16")
            .variable(
                "N|4", "WORD", "LOW|||||||||||-4", "M|1", "V", "DUMMY|1|2", "W", "PADDED", "TEXT")
            .process(
                folder,
                packet(0, "02 a1 02 0708 b2 00 0506 ff09 026869"),
                packet(1, "00 0102 ff03 00"),
                packet(2, "09 a1 00"));
    assertThat(products.decoded("tm_spid_1"))
        .containsExactly(
            "{'n': 2, 'n_group': [{'word': 161, 'low': 1, 'm': 2, 'v': [7, 8]}, {'word': 178, 'low': 2, 'm': 0, 'v': []}], 'w': [5, 6], 'padded': 9, 'text': hi}",
            "{'n': 0, 'n_group': [], 'w': [1, 2], 'padded': 3, 'text': ''}");
    assertThat(products.run().err()).contains("1 packet stayed in level 0, not fitting tm_spid_1");
    assertThat(samples(products, "select value from parameter('V')")).containsExactly("7", "8");
  }

  @Test
  void aDeducedParameterTakesTheTypeOfItsIdentifier() throws IOException {
    Products products =
        new Mib()
            .pcf("N", 3, 4)
            .pcf("ID", 3, 4)
            .pcf("VALUE", 11, 0, "|ID")
            .add("pcf", "SHORT||1||4|12||||N|R|P", "REAL||2||5|1", "OCTETS||3||7|3")
            .add("mcf", "P||0|0.5")
            .variable("N|2", "ID||||Y", "VALUE")
            .process(folder, packet(0, "03 01fffe 023fc00000 03414243"), packet(1, "01 0900"));
    assertThat(
            products.rows(
                "select g.value, g.value_raw, hex(g.value_bytes) from (select unnest(n_group) g from $tm_spid_1)"))
        .containsExactly("-1.0 -2.0 null", "1.5 1.5 null", "null null 414243");
    assertThat(products.run().err()).contains("1 packet stayed in level 0");
  }

  @Test
  void packetsAreKnownByServiceApidAndIdentifiers() throws IOException {
    Products products =
        new Mib()
            .pcf("V", 3, 4)
            .add(
                "pid",
                "3|25|5|1|7|1|||-1",
                "3|25|5|1|8|2|||-1",
                "3|25|6|4|0|3|||-1",
                "3|26|5|0|0|4|||-1",
                "3|26|5|0|0|5|||-1||||N")
            .add("pic", "3|25|16|8|17|8", "3|25|17|4|-1|0|6")
            .add("tpcf", "2|Named one")
            .add("plf", "V|1|18|0", "V|2|18|0", "V|3|18|0", "V|4|18|0", "V|5|18|0")
            .process(
                folder,
                packet(0, "01070a"),
                packet(1, "01080b"),
                packet(6, 3, 25, 0, "014f0c"),
                packet(5, 3, 26, 2, "01070d"),
                packet(3, "01090e"));
    assertThat(
            Stream.of("spid_1", "named_one", "spid_3", "spid_4")
                .map(name -> products.row("select v from $tm_" + name)))
        .containsExactly("10", "11", "12", "13");
    assertThat(products.run().err()).contains("1 packet of APID 5 TM(3,25) stayed in level 0");
    assertThat(samples(products, "select sum(value), count(distinct apid) from PARAMETER ( 'v' )"))
        .containsExactly("46,2");
  }

  @Test
  void aChoiceNamesTheStructureThatFollows() throws IOException {
    Products products =
        new Mib()
            .pcf("WHICH", 3, 4)
            .pcf("A", 3, 4)
            .pcf("B", 3, 12)
            .pcf("WHEN", 9, 30)
            .variable("WHICH|||Y", "WHEN")
            .add("vpd", "8|1|A", "9|1|B")
            .process(
                folder,
                packet(0, "08 07 386d4380 0007a120"),
                packet(1, "09 0102 386d4380 00000000"),
                packet(2, "0a 00 386d4380 00000000"));
    // The time is the start of 2000 in UTC, when GPS time was 13 s ahead.
    assertThat(
            products.rows(
                "select a, b, \"when\" - %d from $tm_spid_1 order by gps_ns".formatted(Mib.EPOCH)))
        .containsExactly("7 null 13500000000", "null 258 13000000000");
    assertThat(products.run().err())
        .contains("1 packet stayed in level 0", "structure that is not defined");
  }
}
