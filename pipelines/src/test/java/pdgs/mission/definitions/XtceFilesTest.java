package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.mission.definitions.Xtce.compare;
import static pdgs.mission.definitions.Xtce.dynamic;
import static pdgs.mission.definitions.Xtce.entries;
import static pdgs.mission.definitions.Xtce.entry;
import static pdgs.mission.definitions.Xtce.fixed;
import static pdgs.testing.Wire.ccsds;
import static pdgs.testing.Wire.hex;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;

/** XTCE as missions and tools write it. */
class XtceFilesTest {
  @TempDir Path folder;

  private Products process(Xtce xtce, byte[]... packets) throws IOException {
    return Cli.processPackets(
        folder,
        List.of(packets),
        "--definitions",
        Files.writeString(folder.resolve("d.xml"), xtce.text("")));
  }

  private static String derived(String system, String base, int apid) {
    return """
        <SpaceSystem name='%s'><TelemetryMetaData><ParameterSet><Parameter name='V' parameterTypeRef='%sLength_t'/></ParameterSet>
        <ContainerSet><SequenceContainer name='Hk'><EntryList>%s</EntryList><BaseContainer containerRef='%2$sHeader'>
        <RestrictionCriteria>%s</RestrictionCriteria></BaseContainer></SequenceContainer></ContainerSet></TelemetryMetaData></SpaceSystem>
        """
        .formatted(system, base, entries("V"), compare(base + "APID", "==", apid));
  }

  @Test
  void aFoldersFilesReferToEachOther() throws IOException {
    Path files = Files.createDirectories(folder.resolve("mdb/units")).getParent();
    Files.writeString(files.resolve("z.xml"), new Xtce().text(""));
    Files.writeString(files.resolve("units/a.xml"), derived("Power", "/Sat/", 1));
    Files.writeString(files.resolve("b.XTCE"), derived("Heat", "../Sat/", 2));
    Files.writeString(files.resolve("pom.xml"), "<project/>");
    Products products =
        Cli.processPackets(
            folder,
            List.of(ccsds(1, 0, hex("0007")), ccsds(2, 0, hex("0008"))),
            "--definitions",
            files);
    assertThat(products.row("select a.v, b.v from $tm_power_hk a, $tm_heat_hk b")).isEqualTo("7 8");

    Files.writeString(files.resolve("old.xml"), new Xtce().text(""));
    Cli.run("process", "--input", files, "--output", folder.resolve("out"), "--definitions", files)
        .assertFails(1, "could be the container at", "old.xml", "z.xml");
  }

  @Test
  void aContainerThatIsNotSupportedCostsOnlyItself() throws IOException {
    Products products =
        process(
            new Xtce()
                .uint("A", 8)
                .packet("Odd", 1, "<StreamSegmentEntry/>")
                .packet("Good", 2, entries("A")),
            ccsds(1, 0, hex("07")),
            ccsds(2, 0, hex("08")));
    assertThat(products.row("select a from $tm_good")).isEqualTo("8");
    assertThat(products.run().err())
        .contains(
            "d.xml:8: the container Odd is skipped",
            "StreamSegmentEntry",
            "1 packet of APID 1 stayed in level 0");
  }

  @Test
  void aWiderContainerDoesNotTakeASkippedOnesPackets() throws IOException {
    Products products =
        process(
            new Xtce()
                .uint("A", 8)
                .derived("Any", "Header", compare("APID", "!=", 9), entries("A"))
                .packet("Odd", 1, "<StreamSegmentEntry/>"),
            ccsds(1, 0, hex("07")),
            ccsds(2, 0, hex("08")));

    assertThat(products.rows("select a from $tm_any")).containsExactly("8");
  }

  @Test
  void aParameterIsNotMixedWithItsNearNamesake() throws IOException {
    Products products =
        process(
            new Xtce()
                .uint("Bat-V", 8)
                .uint("Bat_V", 8)
                .uint("Time", 8)
                .packet("P", 1, entries("Bat-V", "Bat_V", "Time"))
                .packet("Q", 2, entries("Bat-V")),
            ccsds(1, 0, hex("01 02 03")),
            ccsds(2, 0, hex("04")));

    assertThat(
            Cli.ok(
                    "query",
                    products.root(),
                    "--format",
                    "csv",
                    "select (select sum(value) from parameter('bat-v')), (select list(value) from parameter('Bat_V') where apid = 1), (select list(value) from parameter('time'))")
                .out())
        .endsWith("5,[2],[3]\n");
  }

  @Test
  void anIndirectEntryIsTheParameterWhoseAliasIsSent() throws IOException {
    String text =
        new Xtce()
            .uint("Id", 8)
            .uint("Short", 8)
            .uint("Long", 16)
            .uint("End", 8)
            .packet(
                "P",
                1,
                entries("Id")
                    + "<IndirectParameterRefEntry aliasNameSpace='pid'><ParameterInstance parameterRef='Id'/></IndirectParameterRefEntry>"
                    + entries("End"))
            .text("")
            .replace(
                "'The Short'/>",
                "''><AliasSet><Alias nameSpace='pid' alias='1'/></AliasSet></Parameter>")
            .replace(
                "'The Long'/>",
                "''><AliasSet><Alias nameSpace='pid' alias='2'/></AliasSet></Parameter>");

    Products products =
        Cli.processPackets(
            folder,
            List.of(
                ccsds(1, 0, hex("01 05 09")),
                ccsds(1, 1, hex("02 0100 09")),
                ccsds(1, 2, hex("03 05 09"))),
            "--definitions",
            Files.writeString(folder.resolve("d.xml"), text));

    assertThat(products.rows("select short, long, \"end\" from $tm_p order by sequence_count"))
        .containsExactly("5 null 9", "null 256 9");
    assertThat(products.run().err()).contains("stayed in level 0");
  }

  @Test
  void membersGiveCriteriaAndSizes() throws IOException {
    Xtce xtce =
        new Xtce()
            .uint("Byte", 8)
            .parameter(
                "Inner",
                "Binary",
                "<BinaryDataEncoding><SizeInBits>"
                    + dynamic("Head.N", 8, 0)
                    + "</SizeInBits></BinaryDataEncoding>")
            .parameter(
                "Outer",
                "Binary",
                "<BinaryDataEncoding><SizeInBits>"
                    + dynamic("Head/N", 8, 8)
                    + "</SizeInBits></BinaryDataEncoding>")
            .parameter(
                "Head",
                "Aggregate",
                "<MemberList><Member name='Kind' typeRef='Byte_t'/><Member name='N' typeRef='Byte_t'/><Member name='Data' typeRef='Inner_t'/></MemberList>")
            .derived("P", "Header", compare("Head.Kind", "==", 3), entries("Head", "Outer"));
    Products products =
        process(xtce, ccsds(1, 0, hex("03 01 41 4243")), ccsds(1, 1, hex("04 01 41 4243")));
    assertThat(products.row("select hex(head.data), hex(\"outer\") from $tm_p"))
        .isEqualTo("41 4243");
    assertThat(
            Cli.ok(
                    "query",
                    products.root(),
                    "select value from parameter('Head.Kind')",
                    "--format",
                    "csv")
                .out()
                .lines())
        .containsExactly("value", "3");
  }

  @Test
  void rarerEncodingsLookupsAndGaps() throws IOException {
    Xtce xtce =
        new Xtce()
            .uint("N", 8)
            .uint("R", 4)
            .parameter("S", "Integer", "<IntegerDataEncoding encoding='signMagnitude'/>")
            .parameter("O", "Integer", "<IntegerDataEncoding encoding='onesComplement'/>")
            .parameter("H", "Float", "<FloatDataEncoding sizeInBits='16'/>")
            .parameter(
                "T",
                "Integer",
                "<StringDataEncoding><SizeInBits><Fixed>"
                    + fixed(16)
                    + "</Fixed></SizeInBits></StringDataEncoding>")
            .parameter(
                "L",
                "Binary",
                "<BinaryDataEncoding><SizeInBits><DiscreteLookupList><DiscreteLookup value='16'>"
                    + compare("N", "==", 9)
                    + "</DiscreteLookup></DiscreteLookupList></SizeInBits></BinaryDataEncoding>")
            .packet(
                "P",
                1,
                entries("S", "O", "H", "T", "N", "L")
                    + entry(
                        "R",
                        "<RepeatEntry><Count>"
                            + fixed(2)
                            + "</Count><Offset>"
                            + fixed(8)
                            + "</Offset></RepeatEntry>"));
    Products products = process(xtce, ccsds(1, 0, hex("85 fa c100 3432 09 4142 1ff2")));
    assertThat(products.row("select s, o, h, t, hex(l), r::varchar from $tm_p"))
        .isEqualTo("-5 -5 -2.5 42 4142 [1, 2]");
  }

  @Test
  void aPacketsOnlyAbsoluteTimeIsItsTime() throws IOException {
    Xtce xtce =
        new Xtce()
            .parameter(
                "Coarse",
                "AbsoluteTime",
                "<Encoding><IntegerDataEncoding sizeInBits='32'/></Encoding><ReferenceTime><Epoch>GPS</Epoch></ReferenceTime>")
            .parameter(
                "Fine",
                "AbsoluteTime",
                "<Encoding scale='0.00390625'><IntegerDataEncoding/></Encoding><ReferenceTime><OffsetFrom parameterRef='Coarse'/></ReferenceTime>")
            .packet("P", 1, entries("Coarse", "Fine"));
    Products products = process(xtce, ccsds(1, 0, hex("3b9aca00 40")));
    assertThat(products.row("select gps_ns, date::varchar from $l0_packets"))
        .isEqualTo("1000000000250000000 2011-09-14");
    assertThat(products.run().err()).contains("packets take their time from coarse and fine");
  }
}
