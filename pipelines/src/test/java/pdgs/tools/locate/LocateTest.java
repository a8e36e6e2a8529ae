package pdgs.tools.locate;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.storage.Location;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;
import pdgs.time.Utc;

class LocateTest {
  private static final String MISS = "sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2)";

  @TempDir static Path shared;
  @TempDir Path folder;

  /** Every simulated fault, with an outage of over 90 s across midnight. */
  private static Products faulty;

  @BeforeAll
  static void process() {
    Cli.ok(
        "simulate",
        "--output",
        shared,
        "--faults",
        "--start",
        "2025-02-28T23:56:00",
        "--duration",
        "17min");
    faulty =
        Cli.process(
            shared.resolve("archive"),
            shared.resolve("products"),
            "--mission",
            shared.resolve("mission.yaml"),
            "--max-gap",
            "2min");
  }

  /** SQL for the command's answer at the GPS times that some SQL gives, in a shuffled order. */
  private String located(Products products, String gpsTimes, Object... options) throws IOException {
    List<String> lines =
        products
            .rows("select distinct gps_ns from (" + gpsTimes + ") order by hash(gps_ns)")
            .stream()
            .map(Long::parseLong)
            .map(gpsNs -> Utc.BUILT_IN.instant(gpsNs).plusNanos(gpsNs % 1000).toString())
            .toList();
    Path times = Files.write(folder.resolve("times.txt"), lines);
    String out =
        Cli.ok(
                Stream.concat(
                        Stream.of("locate", products.root(), "--times", times, "--format", "csv"),
                        Stream.of(options))
                    .toArray())
            .out();
    return "read_csv('"
        + Files.writeString(folder.resolve("located.csv"), out)
        + "', sample_size = -1)";
  }

  @Test
  void theStateIsLevel1sOwnToTheLastBit() throws IOException {
    String columns =
        "select gps_ns, position_status, position_error, x, y, z, vx, vy, vz, latitude, longitude, height from ";

    // The error of a sample on a correlated clock takes in the clock's.
    String inStep = "$l1_attitude_orbit where time_status = 'synchronised'";
    String found = located(faulty, "from $l1_attitude_orbit");

    assertThat(faulty.rows(columns + inStep + " except " + columns + found + " limit 3")).isEmpty();
    assertThat(faulty.row("select count(distinct position_status) from " + found)).isEqualTo("3");
    assertThat(faulty.row("select count(distinct date) from $l1_orbit_bridge")).isEqualTo("2");
  }

  @Test
  void theAttitudeIsLevel1sOnItsGrid() throws IOException {
    String columns = "select gps_ns, qx, qy, qz, qw, roll, pitch, yaw from ";

    assertThat(
            faulty.rows(
                columns
                    + "$l1_attitude except "
                    + columns
                    + located(faulty, "from $l1_attitude")
                    + " limit 3"))
        .isEmpty();
  }

  @Test
  void betweenRowsItTurnsSteadilyAndStopsAtTheEnd() throws IOException {
    String found = located(faulty, "select gps_ns + 25000000 as gps_ns from $l1_attitude");
    String pairs =
        " from "
            + found
            + " f join $l1_attitude a on a.gps_ns = f.gps_ns - 25000000 left join $l1_attitude b on b.gps_ns = a.gps_ns + 100000000";

    assertThat(
            faulty.number(
                "select max(abs(f.qy - 0.75 * a.qy - 0.25 * b.qy)) filter (a.qw > 0.01)" + pairs))
        .isLessThan(1e-8);
    assertThat(faulty.number("select max(abs(f.yaw - 0.75 * a.yaw - 0.25 * b.yaw))" + pairs))
        .isLessThan(1e-6);
    assertThat(faulty.row("select count(*) > 0, count(f.qx)" + pairs + " where b.gps_ns is null"))
        .isEqualTo("true 0");
  }

  @Test
  @Tag("slow")
  void aGravityFieldIsNotNeededAgain() throws IOException {
    Path field =
        Files.writeString(
            folder.resolve("j2.gfc"),
            """
        earth_gravity_constant 3.986004415e14
        radius 6378136.3
        max_degree 2
        end_of_head
        gfc 2 0 -4.84165e-4 0
        gfc 2 1 0 0
        gfc 2 2 0 0
        """);
    Products products =
        Cli.process(
            shared.resolve("archive"), folder.resolve("p"), "--max-gap", "120", "--gravity", field);
    Files.delete(field);
    String times = "from $l1_attitude_orbit where position_status = 'bridged'";
    String misses = "select max(" + MISS + ") from $l1_attitude_orbit a join %s b using (gps_ns)";

    assertThat(products.number(misses.formatted(located(products, times)))).isZero();

    Location.of(products.root().resolve("l1_orbit_bridge").toString()).delete();
    assertThat(products.number(misses.formatted(located(products, times))))
        .isStrictlyBetween(0.0, 5.0);
    assertThat(Cli.ok("locate", products.root(), "--at", "2025-03-01").err())
        .contains("without the products' --gravity");
  }

  @Test
  void theFirstReleasesProductsAnswerToo() throws IOException {
    Products old = new Products(Path.of("testdata/format-1"), faulty.run());

    assertThat(
            old.row(
                "select count(*) > 0, max("
                    + MISS
                    + ") < 0.005, bool_and(a.position_status = b.position_status) from $l1_attitude_orbit a join "
                    + located(old, "from $l1_attitude_orbit")
                    + " b using (gps_ns)"))
        .isEqualTo("true true true");
  }

  @Test
  void aLeapSecondHasItsOwnPlace() {
    Products leap = Cli.process(new Reference("leap").archive(), folder.resolve("p"));

    List<String> rows =
        Cli.ok("locate", leap.root(), "--format", "csv", "--at", "2016-12-31T23:59:60")
            .out()
            .lines()
            .toList();

    assertThat(rows.get(1))
        .startsWith("2016-12-31T23:59:59.999999Z,1167264017000000000,interpolated,");
  }

  @Test
  void itsOwnOutputGivesTheSameRowsEvenInALeapSecond() throws IOException {
    Products leap = Cli.process(new Reference("leap").archive(), folder.resolve("p"));
    String first =
        Cli.ok("locate", leap.root(), "--format", "csv", "--at", "2016-12-31T23:59:60.5").out();

    String again =
        Cli.ok(
                "locate",
                leap.root(),
                "--format",
                "csv",
                "--times",
                Files.writeString(folder.resolve("t.csv"), first))
            .out();

    assertThat(again.strip()).endsWith(first.lines().toList().get(1));
    assertThat(
            Cli.ok(
                    "plot",
                    leap.root(),
                    "select time, qx from l1_attitude_orbit",
                    "--output",
                    folder.resolve("p.png"))
                .err())
        .contains("in a leap second");
  }

  @Test
  void doubtsAreSaid() throws IOException {
    assertThat(withFile("time,Time zone\n2025-03-01,+01:00\n".getBytes(UTF_8)).err())
        .contains("'Time zone' is only copied");
    Cli.run("locate", faulty.root(), "--at", "2025-03-01", "01/03/2025")
        .assertFails(2, "ambiguous");
    assertThat(
            Cli.ok(
                    "plot",
                    faulty.root(),
                    "select time, x from l1_orbit",
                    "--output",
                    folder.resolve("p.png"))
                .err())
        .contains("l1_orbit has outliers");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# time,n\n2025-02-28T23:56:05,1",
        "#,time\n1,2025-02-28T23:56:05",
        "date,time\n2025-02-28 00:00:00,235605"
      })
  void rarerHeaders(String text) throws IOException {
    assertThat(withFile(text.getBytes(UTF_8)).out()).contains(",2025-02-28T23:56:05.000000Z,");
  }

  @Test
  void aTimeOutsideTheProductsIsMissing() {
    Cli run =
        Cli.ok(
            "locate",
            faulty.root(),
            "--format",
            "csv",
            "--at",
            "1970-01-01",
            "2025-03-01 12:00",
            "9999-01-01",
            "0001-01-01");

    assertThat(run.out().lines().skip(1))
        .hasSize(4)
        .allMatch(row -> row.endsWith(",missing" + ",".repeat(18)));
    assertThat(run.err()).contains("no position at 4 of 4 times");
  }

  private Cli withFile(byte[] content) throws IOException {
    return Cli.run(
        "locate",
        faulty.root(),
        "--format",
        "csv",
        "--times",
        Files.write(folder.resolve("t.csv"), content));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Passes, as planned\r\n\r\nName;TIME;Note;\r\n007;2025-02-28 23:56:05;=a,b;\r\n;;;\r\n",
        "# mine\nName\tTime (UTC)\tNote\n007\t2025-059T23:56:05\t=a,b\n",
        "sep=,\n\"Name\",\"time\",\"Note\"\n\"007\", \"2025-03-01T00:56:05+01:00\",\"=a,b\""
      })
  void aFileAsPeopleSaveItKeepsItsOtherColumns(String text) throws IOException {
    for (byte[] content : List.of(text.getBytes(UTF_8), text.getBytes(UTF_16))) {
      assertThat(withFile(content).out().lines())
          .satisfiesExactly(
              header ->
                  assertThat(header)
                      .startsWith("Name,Note,time,gps_ns,position_status,position_error,x,")
                      .endsWith(",qw,roll,pitch,yaw,attitude_error"),
              row ->
                  assertThat(row)
                      .startsWith(
                          "007,\"'=a,b\",2025-02-28T23:56:05.000000Z,1424822183000000000,interpolated,"));
    }
  }

  @Test
  void aColumnOfOurNameIsRenamedAndABlankTimeKeepsItsRow() throws IOException {
    Cli run = withFile("date,time,Latitude\n2025-02-28,23:56:05,1\n,,2\n".getBytes(UTF_8));

    assertThat(run.out())
        .startsWith("date,input_Latitude,time,")
        .contains("\n2025-02-28,1,2025-02-28T23:56:05.000000Z,", "\n,2,,,missing,");
    assertThat(run.err()).contains("Latitude is printed as input_Latitude");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2025-03-01~01/03/2025 | t.csv:2: '01/03/2025' is ambiguous
      2025-03-01T00:00:05,42 | t.csv:1: what follows the comma
      a,b~2025-03-01,1 | t.csv:1: expected a time a line
      time,a~2025-03-01,1,2 | t.csv:2: the row has more cells
      time,a~2025-03-01,"1~ | t.csv:2: a quote is not closed
      time,Time~ | two columns named time
      time~ | holds no time
      2025-03-01T23:59:60 | has no leap second
      """)
  void aDoubtfulFileIsRefusedBeforeAnyRow(String lines, String reason) throws IOException {
    withFile(lines.replace('~', '\n').getBytes(UTF_8)).assertFails(1, reason);
  }

  @Test
  void aDashReadsStandardInput() {
    InputStream usual = System.in;
    try {
      System.setIn(new ByteArrayInputStream("2025-03-01\n".getBytes(UTF_8)));
      assertThat(Cli.ok("locate", faulty.root(), "--times", "-", "--json").out())
          .contains("\"position_status\":\"bridged\"");
      System.setIn(new ByteArrayInputStream("\uFEFFselect 6 * 7 as n;\r\n".getBytes(UTF_8)));
      assertThat(Cli.ok("query", faulty.root(), "-", "--format", "csv").out()).isEqualTo("n\n42\n");
    } finally {
      System.setIn(usual);
    }
  }
}
