package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pdgs.mission.definitions.Mib.packet;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;
import pdgs.mission.file.MissionSource;
import pdgs.mission.layout.Field;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Zips;
import pdgs.time.Utc;

/** Databases as they are really kept, and their faults. */
class MibLoadingTest {
  @TempDir Path folder;

  private static Mib sound() {
    return new Mib()
        .add("pcf", "A|Volts, as read|||3|4||||N|R|P")
        .add("mcf", "P||0|0.5")
        .fixed("A|16|0");
  }

  private static Mission load(Path path) {
    return MissionSource.of("generic", Utc.BUILT_IN, null, List.of(path.toString())).mission();
  }

  private static String shape(Mission mission) {
    PacketType type = mission.catalogue().types().get(0);
    return mission.warnings()
        + " "
        + mission.catalogue().table(type).table().schema()
        + type.layout().fields().stream().map(Field::type).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      plf # NOBODY|2|16|0 # -1|16 # plf.dat:2: the parameter 'NOBODY' is not in pcf.dat
      plf # A|2|x|0 # -1|16 # plf.dat:2: offby must be a whole number
      plf # A|2|16|0|99999|8 # -1|16 # plf.dat:2: this parameter ends beyond
      plf # A|2|16|0|2|4 # -1|16 # plf.dat:2: lgocc
      vpd # 9|1|A|2 # 9|16 # vpd.dat:1: this group has more rows
      vpd # 9|1|A|||Y # 9|16 # vpd.dat:1: vpd.dat has no structure that this choice can name
      vpd # 9|1|A # 8|16 # pid.dat:2: the structure 8 is not in vpd.dat
      vpd # 9|1|A # 9|0 # pid.dat:2: dfhsize is 0
      pic # 3|26|16|99 # -1|16 # pic.dat:1: pi1_wid must be from 0 to 63
      """)
  void aPacketThatCannotBeDefinedIsNamedAndTheRestLoad(
      String table, String row, String structure, String cause) throws IOException {
    Mission mission =
        load(sound().add("pid", "3|26|5|0|0|2|||" + structure).add(table, row).write(folder));
    assertThat(mission.catalogue().types())
        .extracting(type -> type.layout().table())
        .containsExactly("tm_spid_1");
    assertThat(mission.warnings())
        .singleElement()
        .asString()
        .contains("pid.dat:2: packet 2 is skipped", cause);
  }

  @Test
  void noOtherDefinitionTakesASkippedOnesPackets() throws IOException {
    Products products =
        sound()
            .add("pid", "3|25|5|0|0|2|||-1|16")
            .add("plf", "NOBODY|2|16|0")
            .process(folder, packet(0, "08"));

    assertThat(products.tables()).containsExactly("l0_packets");
    assertThat(products.run().err())
        .contains("packet 2 is skipped", "same identification", "stayed in level 0");
  }

  @Test
  void rowsOutOfPlaceCostTheirPackets() throws IOException {
    Mission mission =
        load(
            sound()
                .add("pid", "3|26|5|0|0|2|||9|16")
                .add("vpd", "9|1|A")
                .add("vpd", "9x|2|A")
                .add("vpd", "9|3|A")
                .add("pid", "3|27|5|0|0|3|||-1|16")
                .add("pcf", "B|A tab|in its text|||3|4||||N|R")
                .add("plf", "B|3|16|0")
                .write(folder));

    assertThat(mission.catalogue().types()).hasSize(1);
    assertThat(mission.warnings().toString())
        .contains(
            "vpd.dat:2: this row has no number for its tpsd, and may belong",
            "pcf.dat:2: natur must be");
  }

  @Test
  void aCurveThatLacksAPointIsWarnedOf() throws IOException {
    Mission mission =
        load(
            sound()
                .add("pcf", "B||||3|4||||N|R|7")
                .add("plf", "B|1|17|0")
                .add("caf", "7||R|U|D|V|3")
                .add("cap", "7|0|0")
                .add("cap", "|5|9")
                .add("cap", "7|9|1")
                .write(folder));

    assertThat(mission.warnings().toString())
        .contains("caf.dat:1: this curve has fewer points", "cap.dat:2: this row");
  }

  @Test
  void aBrokenCalibrationCostsOnlyTheEngineeringValue() throws IOException {
    Mib mib = sound();
    mib.tables.put("mcf.dat", "P\t\t0\thalf\n");
    Products products = mib.process(folder, packet(0, "08"));
    assertThat(products.row("select a, a_raw from $tm_spid_1")).isEqualTo("null 8");
    assertThat(products.run().err()).contains("mcf.dat:1: pol2 must be a number");
  }

  @Test
  void ofTwoPacketsWithOneIdentificationTheLaterIsTaken() throws IOException {
    Products products =
        sound()
            .add("pid", "3|25|5|0|0|2|||-1")
            .add("plf", "A|2|16|0")
            .process(folder, packet(0, "08"));
    assertThat(products.tables()).contains("tm_spid_2").doesNotContain("tm_spid_1");
    assertThat(products.run().err()).contains("pid.dat:1: packet 1 is skipped");
  }

  @Test
  void savingOrZippingChangesNothing() throws IOException {
    String clean = shape(load(sound().write(folder.resolve("clean"))));
    Map<String, byte[]> members =
        new TreeMap<>(Map.of("__MACOSX/v1/._pid.dat", new byte[9], "v1/notes.csv", new byte[1]));
    sound()
        .tables
        .forEach(
            (name, text) ->
                members.put(
                    "v1/" + name.toUpperCase(Locale.ROOT),
                    ("\n# note\n" + text.replace("\t", " \t "))
                        .replace("\n", "\r\n")
                        .getBytes(StandardCharsets.UTF_16)));
    assertThat(shape(load(Files.write(folder.resolve("mib.zip"), Zips.deflated(members)))))
        .isEqualTo(clean);
    Mib sheets = sound();
    sheets.tables.replaceAll((name, text) -> text.replace('\t', ';').replace("0.5", "0,5").strip());
    sheets.tables.put("pcf.dat", "PCF_NAME,PCF_DESCR\n,,,\nA,\"Volts, as read\",,,3,4,,,,n,r,p");
    assertThat(shape(load(sheets.write(folder.resolve("sheets"))))).isEqualTo(clean);
  }

  @Test
  void whatIsNotOneDatabaseIsRefused() throws IOException {
    sound().write(folder.resolve("v1"));
    sound().write(folder.resolve("v2"));
    assertThatThrownBy(() -> load(folder)).hasMessageContaining("more than one database");
    assertThatThrownBy(() -> load(folder.resolve("v1/pcf.dat")))
        .hasMessageContaining("give its folder");
    Files.delete(folder.resolve("v2/pid.dat"));
    assertThatThrownBy(() -> load(folder.resolve("v2"))).hasMessageContaining("no rows in pid.dat");
    assertThatThrownBy(() -> load(Files.createDirectory(folder.resolve("empty"))))
        .hasMessageContaining("holds no definitions");
  }

  @Test
  void sizesAndDepthsHaveLimits() throws IOException {
    Path deep =
        new Mib()
            .pcf("N", 3, 4)
            .variable(IntStream.range(0, 10).mapToObj(i -> "N|" + (9 - i)).toArray(String[]::new))
            .write(folder.resolve("deep"));
    assertThatThrownBy(() -> load(deep))
        .hasMessageContaining("vpd.dat:9: groups may be nested 8 deep");
    Path wide = sound().add("pcf", "x".repeat(10_001)).write(folder.resolve("wide"));
    assertThatThrownBy(() -> load(wide))
        .hasMessageContaining("pcf.dat:2:")
        .hasMessageContaining("10,000 characters");
  }

  @Test
  void listsThatStepBackCannotRunAway() throws IOException {
    Products products =
        new Mib()
            .pcf("N", 3, 12)
            .pcf("BIT", 1, 0)
            .variable("N|3", "BIT|1|4000", "BIT", "BIT|||||||||||-4000")
            .process(folder, packet(0, "0fa0" + "00".repeat(1000)));
    assertThat(products.run().err()).contains("reads the same bits too many times");
  }

  @Test
  void aDatabaseHoldsForItsPeriod() throws IOException {
    sound().write(folder.resolve("v1"));
    Mib later = sound();
    later.tables.put("pcf.dat", "A\t\t\tmV\t3\t4\n");
    later.write(folder.resolve("v2"));
    Path mission =
        Files.writeString(
            folder.resolve("m.yaml"),
            Mib.MISSION
                + """
        definitions:
          v1: {file: v1, valid_until: 2000-01-01T00:01:28}
          v2: {file: v2, valid_from: 2000-01-01T00:01:28}
        """);
    Products products =
        Cli.processPackets(folder, List.of(packet(0, "08"), packet(1, "09")), "--mission", mission);
    assertThat(products.rows("select a, a_v2 from $tm_spid_1"))
        .containsExactly("4.0 null", "null 9");
    Cli query =
        Cli.ok(
            "query",
            products.root(),
            "select value from parameter('A') order by time",
            "--format",
            "csv");
    assertThat(query.out().lines()).containsExactly("value", "4.0", "9.0");
    assertThat(query.err()).contains("different units");
  }
}
