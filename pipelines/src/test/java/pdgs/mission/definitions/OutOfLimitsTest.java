package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.mission.definitions.Mib.packet;
import static pdgs.mission.definitions.Xtce.compare;
import static pdgs.mission.definitions.Xtce.entries;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** Limits from each kind of file, as far as the pictures. */
class OutOfLimitsTest {
  private static final String RUNS =
      "select parameter, severity, side, threshold, extreme, samples from $l1_limits";

  @TempDir Path folder;

  private static List<byte[]> packets(String... bodies) {
    return IntStream.range(0, bodies.length).mapToObj(i -> packet(i, bodies[i])).toList();
  }

  private Products process(Mib mib, String... bodies) throws IOException {
    return mib.process(folder, packets(bodies).toArray(byte[][]::new));
  }

  private Path mission(String limits) throws IOException {
    return Files.writeString(
        folder.resolve("own.yaml"),
        Mib.MISSION
            +
"""
layouts:
  tank:
    match: {apid: 5}
    fields: [{name: level, type: u8, missing: 255}, {name: mode, type: u8, names: {0: IDLE, 1: BUSY}}]
limits:
  tank:
"""
            + "    "
            + limits);
  }

  @Test
  void aDatabasesFirstRowThatAppliesDecides() throws IOException {
    Products products =
        process(
            new Mib()
                .pcf("T", 3, 4, "||N|R|P")
                .pcf("ON", 3, 4)
                .add("mcf", "P||0|0.5")
                .add("ocf", "T|1|3|C")
                .add("ocp", "T|1|S|10|20|ON|1", "T|2|S|0|5", "T|3|H|0|30")
                .fixed("T|16|0", "ON|17|0"),
            "1e01",
            "1e00",
            "0201",
            "4001",
            "2801");
    assertThat(products.rows(RUNS))
        .containsExactly(
            "t warning high 5.0 15.0 1", "t warning low 10.0 1.0 1", "t critical high 30.0 32.0 1");
    assertThat(products.run().out()).contains("Limits     1 critical run (t), 2 warning runs (t)");
  }

  @Test
  void statesRawValuesAndViolationsInARow() throws IOException {
    Products products =
        process(
            new Mib()
                .pcf("S", 3, 4, "||S|R|T")
                .pcf("R", 3, 4, "||N|R|P")
                .add("mcf", "P||0|100")
                .add("txp", "T|0|0|OFF", "T|1|1|ON", "T|2|2|SAFE")
                .add("ocf", "S|1|2|C", "R|2|2|U")
                .add("ocp", "S|1|H|ON", "S|2|H|SAFE", "R|1|S|0|5", "R|2|D|0|1", "Q|1|S|0|1")
                .fixed("S|16|0", "R|17|0"),
            "0100",
            "0209",
            "0000",
            "0106",
            "0107",
            "0100");
    assertThat(products.rows(RUNS.replace(" from", ", is_raw from")))
        .containsExactly("s critical status null 0.0 1 false", "r warning high 5.0 7.0 2 true");
    assertThat(products.run().err())
        .contains("R has a delta", "'Q' has limits, but is not in pcf.dat");
  }

  @Test
  void aSupercommutatedSampleHasItsOwnTime() throws IOException {
    Products products =
        process(
            new Mib()
                .pcf("A", 3, 4)
                .add("ocf", "A|1|1|U")
                .add("ocp", "A|1|S|0|5")
                .fixed("A|16|0|4|8|-500|250"),
            "01060701");
    assertThat(
            products.row(
                "select gps_ns - %d, end_gps_ns - gps_ns from $l1_limits".formatted(Mib.EPOCH)))
        .isEqualTo("99750000000 250000000");
  }

  @Test
  void anAlarmsContextTakesThePlaceOfItsDefault() throws IOException {
    String xtce =
        new Xtce()
            .parameter(
                "Mode",
                "Enumerated",
"""
<IntegerDataEncoding/><EnumerationList><Enumeration value='0' label='OFF'/><Enumeration value='1' label='ON'/><Enumeration value='2' label='FAULT'/></EnumerationList>
<DefaultAlarm><EnumerationAlarmList><EnumerationAlarm alarmLevel='severe' enumerationLabel='FAULT'/></EnumerationAlarmList></DefaultAlarm>
""")
            .parameter(
                "T",
                "Integer",
"""
<IntegerDataEncoding/>
<DefaultAlarm><StaticAlarmRanges><WatchRange maxExclusive='5'/><CriticalRange maxInclusive='9'/></StaticAlarmRanges></DefaultAlarm>
<ContextAlarmList><ContextAlarm><StaticAlarmRanges><DistressRange minInclusive='20'/></StaticAlarmRanges><ContextMatch>%s</ContextMatch></ContextAlarm></ContextAlarmList>
"""
                    .formatted(compare("Mode", "==", "ON")))
            .packet("P", 5, entries("Mode", "T"))
            .text("");
    List<String> bodies = List.of("0004", "0005", "0009", "000a", "0114", "0113", "0200");
    Products products =
        Cli.processPackets(
            folder,
            IntStream.range(0, bodies.size())
                .mapToObj(i -> Wire.ccsds(5, i, Wire.hex(bodies.get(i))))
                .toList(),
            "--definitions",
            Files.writeString(folder.resolve("d.xml"), xtce));
    assertThat(products.rows(RUNS))
        .containsExactlyInAnyOrder(
            "t watch high 5.0 9.0 2",
            "t critical high 9.0 10.0 1",
            "t distress low 20.0 19.0 1",
            "mode severe status null 2.0 1");
  }

  @Test
  void aNullDoesNotEndARunAndAShortOneAtTheDaysEndIsCounted() throws IOException {
    Products products =
        Cli.processPackets(
            folder,
            packets("0100", "0a00", "ff01", "0b02", "0100", "0c00"),
            "--mission",
            mission("{level: {warning: [0, 5], after: 2}, mode: {watch: {expected: [idle, 2]}}}"));
    assertThat(products.rows(RUNS))
        .containsExactly("level warning high 5.0 11.0 2", "mode watch status null 1.0 1");
    assertThat(products.run().err()).contains("leaves out 1 violation at a day's first or last");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
level: {warning: [9, 5]} | the low limit comes first
level: {warnig: [1, 5]} | warning
levle: {warning: [1, 5]} | level
level: {warning: [1, 5], after: 0} | 1 to 1
mode: {watch: {expected: [BUSSY]}} | BUSY
          level: {after: 2} | give a severity
""")
  void aMistakeIsNamed(String limits, String words) throws IOException {
    Cli.run(
            "process",
            "--input",
            "testdata/sample",
            "--output",
            folder.resolve("out"),
            "--mission",
            mission(limits))
        .assertFails(1, "own.yaml", words);
  }

  @Test
  @Tag("slow")
  void thePlotAndTheReportShowThem() throws IOException {
    Products products =
        Cli.processPackets(
            folder,
            packets("0100", "0700", "6300"),
            "--mission",
            mission("level: {warning: [0, 5], critical: [null, 90]}"));
    Cli.ok("plot", products.root(), "level", "--output", folder.resolve("p.svg"));
    assertThat(folder.resolve("p.svg"))
        .content()
        .contains("warning limit 0, 5", "critical limit 90", "stroke-dasharray");
    Cli.ok("report", products.root(), "--output", folder.resolve("r.html"));
    assertThat(folder.resolve("r.html"))
        .content()
        .contains("1 parameter, at worst critical")
        .containsSubsequence("Extreme", ">critical<", ">99", ">warning<");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
{} | 1 | false
{p: {t: {offset: 273.15, unit: K}}} | 0 | true
""")
  void aFloatAtItsLimitIsWithinAndAnotherUnitOutdatesIt(
      String calibrations, int runs, boolean warns) throws IOException {
    Files.writeString(
        folder.resolve("d.xml"), floatWithin("3.3", "3.4").packet("P", 5, entries("T")).text(""));
    List<Float> values = List.of(3.3f, 3.4f, Math.nextUp(3.4f));
    Products products =
        Cli.processPackets(
            folder,
            IntStream.range(0, 3)
                .mapToObj(
                    i -> Wire.ccsds(5, i, ByteBuffer.allocate(4).putFloat(values.get(i)).array()))
                .toList(),
            "--mission",
            Files.writeString(
                folder.resolve("m.yaml"),
                "extends: generic\ndefinitions: {d: {file: d.xml}}\ncalibrations: "
                    + calibrations));
    assertThat(
            products.tables().contains("l1_limits")
                ? products.number("select sum(samples) from $l1_limits")
                : 0)
        .isEqualTo(runs);
    assertThat(products.run().err().contains("old unit")).isEqualTo(warns);
  }

  @Test
  void newLimitsForOneLayoutDoNotKeepAnothersInTheOldUnit() throws IOException {
    Files.writeString(
        folder.resolve("d.xml"),
        floatWithin("0", "30").packet("P", 5, entries("T")).packet("Q", 6, entries("T")).text(""));
    byte[] mild = ByteBuffer.allocate(4).putFloat(20).array();
    Products products =
        Cli.processPackets(
            folder,
            List.of(Wire.ccsds(5, 0, mild), Wire.ccsds(6, 0, mild)),
            "--mission",
            Files.writeString(
                folder.resolve("m.yaml"),
                """
                extends: generic
                definitions: {d: {file: d.xml}}
                calibrations:
                  p: {t: {offset: 273.15, unit: K}}
                  q: {t: {offset: 273.15, unit: K}}
                limits:
                  p: {t: {warning: [250, 290]}}
                """));
    assertThat(products.rows("select apid from $l1_limits")).containsExactly("5");
    assertThat(products.run().err()).containsOnlyOnce("old unit").contains("the limits of q's t");
  }

  private static Xtce floatWithin(String low, String high) {
    return new Xtce()
        .parameter(
            "T",
            "Float",
            "<FloatDataEncoding/><DefaultAlarm><StaticAlarmRanges><WarningRange minInclusive='%s' maxInclusive='%s'/></StaticAlarmRanges></DefaultAlarm>"
                .formatted(low, high));
  }
}
