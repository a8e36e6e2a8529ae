package pdgs.instruments.earthcare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.docs.ColumnReference;
import pdgs.mission.PacketType;
import pdgs.mission.file.MissionSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Shared;
import pdgs.testing.Wire;

/** That no report of the Packet Utilization Standard's volume A lacks a layout. */
class CoverageTest {
  /** Each service, and the subtypes of the reports whose structure the document gives. */
  private static final String DEFINED =
      """
      1: 1 2 7 8
      2: 129 133
      3: 10 12 25 26 129
      5: 1 2 3 4 130 134
      6: 6 10
      8: 128 145
      9: 2
      11: 10 13 19
      12: 9 11
      14: 8 12 129 131
      15: 143 146 152
      17: 2
      19: 7 131
      140: 3
      142: 9 11
      145: 4
      148: 9 11 131
      149: 5 8
      151: 10 13 19
      """;

  /** These have a heading, which says only that the report is not used. */
  private static final Set<String> NOT_USED = Set.of("2,131", "12,12", "15,6");

  static Stream<String> defined() {
    return DEFINED
        .lines()
        .map(line -> line.split(":? ", -1))
        .flatMap(words -> Arrays.stream(words).skip(1).map(subtype -> words[0] + "," + subtype));
  }

  @Test
  void everyDefinedReportHasALayoutForAnyProcess() {
    List<PacketType> types = MissionSource.builtIn("earthcare").mission().catalogue().types();
    assertThat(
            types.stream()
                .filter(type -> type.match().stream().noneMatch(c -> c.field().equals("apid")))
                .flatMap(ColumnReference::reports))
        .containsExactlyInAnyOrderElementsOf(defined().toList());
  }

  @Test
  void theListIsThatOfTheDocumentsHeadings() throws IOException {
    Matcher headings =
        Pattern.compile("(?m)(?:^|\\*\\*)4\\.\\d+\\.\\d+ +TM ?\\((\\d+), ?(\\d+)\\)")
            .matcher(Files.readString(Shared.file("spec/earthcare-pus.txt")));
    assertThat(
            headings.results().map(heading -> heading.group(1) + "," + heading.group(2)).distinct())
        .containsExactlyInAnyOrderElementsOf(Stream.concat(defined(), NOT_USED.stream()).toList());
  }

  @Test
  void simulatorSendsEveryLayoutAndEachDecodes(@TempDir Path folder) {
    Cli.ok(
        "simulate",
        "--output",
        folder.resolve("in"),
        "--duration",
        "10s",
        "--science",
        "--all-reports");
    Products products =
        Cli.process(
            folder.resolve("in"),
            folder.resolve("out"),
            "--mission",
            folder.resolve("in/mission.yaml"));
    assertThat(products.run().err()).doesNotContain("warning");

    assertThat(products.tables())
        .containsAll(
            MissionSource.builtIn("earthcare").mission().catalogue().types().stream()
                .map(type -> type.layout().table())
                .toList());
    assertThat(products.run().err()).doesNotContain("stayed in level 0");
    assertThat(products.tables()).doesNotContain("l0_rejects");
    assertThat(products.number("select sum(octet_length(packet)) * 8 / 10 / 1e6 from $l0_packets"))
        .as("Mbit/s")
        .isBetween(1.3, 1.7);
  }

  @Test
  void unknownSubtypeStaysInLevel0AndIsReported(@TempDir Path folder) {
    Products products =
        Cli.processPackets(
            folder,
            List.of(
                Wire.pus(161, 0, 1.4e9, 17, 99, new byte[0]),
                Wire.pus(161, 1, 1.4e9 + 1, 17, 2, new byte[0])));

    assertThat(
            products.row(
                "select (select count(*) from $l0_packets), count(*) from $tm_link_connection"))
        .isEqualTo("2 1");
    assertThat(products.run().err())
        .contains("1 packet of APID 161 TM(17,99) stayed in level 0: no layout matches");
  }
}
