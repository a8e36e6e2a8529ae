package pdgs.tools.sql;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;
import pdgs.testing.Wire;

class QueryTest {
  private static final String NAME = "=cmd|'x',\"y\"\n\033[2J.bin";

  private static Path products;

  @BeforeAll
  static void run(@TempDir Path folder) throws IOException {
    products = folder.resolve("it's [a] *tree*/date=1");
    Path store =
        Files.copy(new Reference("leap").archive().resolve("hk_store.bin"), folder.resolve(NAME));
    Cli.process(store, products);
  }

  private static String query(Object... args) {
    return Cli.ok(Stream.concat(Stream.of("query", products), Arrays.stream(args)).toArray()).out();
  }

  @Test
  void tableIsAligned() {
    assertThat(
            query(
                    "select date, count(*) n, min(position_status) s from L1_ATTITUDE_ORBIT where gps_ns % 1000000000 < 20000000 group by 1 order by 1")
                .lines())
        .containsExactly(
            "date         n  s",
            "----------  --  ------------",
            "2016-12-31  31  interpolated",
            "2017-01-01  29  interpolated");
    assertThat(query("from l0_packets").lines())
        .hasSize(
            2
                + Integer.parseInt(
                    query("select count(*) from l0_packets", "--format", "csv")
                        .lines()
                        .toList()
                        .get(1)));
  }

  @Test
  void valuesStayExact() {
    String sql =
        "select time, gps_ns, 18446744073709551615::decimal(20,0) u, 0.1::double d, 'nan'::double nan, null z, '' e, unhex('00ff') b, [{'a': 9007199254740993}] l from tm_time_report limit 1";

    assertThat(query(sql, "--format", "json"))
        .isEqualTo(
            """
        [
        {"time":"2016-12-31T23:59:33.300000Z","gps_ns":1167263990300000011,"u":18446744073709551615,"d":0.1,"nan":"NaN","z":null,"e":"","b":"00ff","l":[{"a":9007199254740993}]}
        ]
        """);
    assertThat(query(sql, "--format", "csv").lines())
        .containsExactly(
            "time,gps_ns,u,d,nan,z,e,b,l",
            "2016-12-31T23:59:33.300000Z,1167263990300000011,18446744073709551615,0.1,NaN,,\"\",00ff,\"[{\"\"a\"\":9007199254740993}]\"");
  }

  @Test
  void fileNamesStayText() throws IOException {
    String sql = "select distinct source_file, -1 n from l0_packets";

    assertThat(new ObjectMapper().readTree(query(sql, "--json")).at("/0/source_file").asText())
        .isEqualTo(NAME);
    assertThat(query(sql, "--format", "csv"))
        .isEqualTo("source_file,n\n\"'=cmd|'x',\"\"y\"\"\n\033[2J.bin\",-1\n");
    assertThat(query(sql)).hasLineCount(3).doesNotContain("\033");
  }

  @Test
  void withNoSqlItListsTablesAndColumns() {
    assertThat(query()).containsPattern("tm_time_report +3  2016-12-31  2017-01-01  TM\\(9,2\\)");
    assertThat(query("tm_str_adb")).containsPattern("rate_x +double +deg/s +Rate about");
    assertThat(query("show tables")).contains("l0_packets", "tm_str_sdb");
  }

  @Test
  void mistakesGetALineOrTwo() {
    Cli.run("query", products, "select 1 from tm_str_abd")
        .assertFails(1, "tm_str_abd", "tm_str_adb");
    Cli.run("query", products, "selec 1").assertFails(1, "syntax error");
    Cli.run("query", products, "tm_str_abd")
        .assertFails(1, "the nearest known one is 'tm_str_adb'");
  }

  @Test
  void inspectSumsUpADamagedStore(@TempDir Path folder) throws IOException {
    Path store = new Reference("damaged").archive().resolve("pass_c.bin");
    JsonNode summary = new ObjectMapper().readTree(Cli.ok("inspect", store, "--json").out());
    Products truth = Cli.process(store, folder);

    List<String> apids = new ArrayList<>();
    summary
        .get("apids")
        .forEach(
            apid ->
                apids.add(
                    apid.get("apid")
                        + " "
                        + apid.get("packets")
                        + " "
                        + apid.get("gaps")
                        + " "
                        + apid.get("missing")));
    assertThat(apids)
        .isEqualTo(
            truth.rows(
                "select apid, p, coalesce(g, 0), coalesce(m, 0) from (select apid, count(*) p from $l0_packets group by 1) left join (select apid, count(*) g, sum(missing_packets) m from $l0_gaps group by 1) using (apid) order by 1"));
    assertThat(Cli.ok("inspect", store).out())
        .contains("bare packets", "Span     2025-02-28T23:56:30.", "bad_checksum", "zero_fill");
    assertThat(Cli.ok("inspect", new Reference("nominal").folder().resolve("hk_store.cadu")).out())
        .contains(
            "CADUs of 1115-byte frames without CRC, Reed-Solomon interleave 5, randomised",
            "250 read");
    Cli.run("inspect", "pom.xml").assertFails(1, "no earthcare packet");
  }

  @Test
  void inspectShowsFieldsBesideTheirBytes(@TempDir Path folder) throws IOException {
    String out =
        Cli.ok(
                "inspect",
                new Reference("nominal").archive().resolve("hk_store.bin"),
                "--apid",
                "0x256",
                "--service",
                "3,25",
                "--count",
                "15500")
            .out();
    assertThat(out)
        .containsOnlyOnce("APID 598 at offset 0, 59 bytes: tm_str_adb")
        .containsPattern("10 +0 +56 +54ed10382ed91f +time +2025-02-28T23:58:30.183000Z")
        .containsPattern("35 +0 +16 +0040 +rate_x +0.03125 +deg/s");

    Path nested =
        Files.write(
            folder.resolve("n"),
            Wire.concat(
                Wire.pus(163, 0, 1.4e9, 14, 8, Wire.hex("01 0b 02 0701 0800")),
                Wire.pus(163, 1, 1.4e9, 14, 8, Wire.hex("09 0b"))));
    assertThat(Cli.ok("inspect", nested, "--limit", 2).out())
        .containsPattern("0b +\\w+\\.prid +11 \\(AOCS\\)")
        .containsPattern("(?s)\\.sid +7.*\\.sid +8")
        .contains("which it does not fit");
  }
}
