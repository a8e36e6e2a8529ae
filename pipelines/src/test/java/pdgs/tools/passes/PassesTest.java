package pdgs.tools.passes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.base.Document;
import pdgs.bench.Survey;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.text.Json;
import pdgs.time.Utc;

/** Passes are held against a search of every second in SQL. */
class PassesTest {
  private static final long START = Utc.BUILT_IN.gpsNs(LocalDateTime.of(2025, 3, 1, 23, 35));

  @TempDir static Path folder;
  private static Products products;

  /**
   * Four orbits over the poles. The first crosses the north pole at midnight, and the last has an
   * outage.
   */
  @BeforeAll
  static void fly() throws IOException {
    Survey survey = new Survey(START, 24_000, 89.8, 0);
    List<byte[]> packets = new ArrayList<>();
    IntStream.range(0, 24_000)
        .filter(second -> second < 19_200 || second > 19_500)
        .forEach(second -> packets.add(survey.orbitPacket(second)));
    IntStream.range(1300, 1700).forEach(second -> packets.add(survey.attitudePacket(second)));
    IntStream.range(2620, 3380)
        .forEach(half -> packets.add(survey.scanPacket(survey.time(half / 2.0), List.of())));
    products =
        Cli.processPackets(
            folder,
            packets,
            "--mission",
            Files.writeString(
                folder.resolve("mission.yaml"),
                Survey.MISSION
                    + "    samples: {off_axis: {from: -30, to: 30, count: 50}, azimuth: 90}\norbit_number: {reference: {number: 7, node_time: 2025-03-01T23:35}}"));
  }

  private static Cli run(Object... options) {
    return Cli.run(
        Stream.concat(Stream.of("passes", products.root(), "--json"), Stream.of(options))
            .toArray());
  }

  private static List<JsonNode> passes(Object... options) {
    Cli run = run(options);
    assertThat(run.status()).as(run.err()).isZero();
    return Json.elements(Json.parse(run.out().getBytes(UTF_8))).toList();
  }

  private static void assertAreThoseOf(List<JsonNode> passes, String table, String condition) {
    List<String> runs =
        products.rows(
            "select min(t), max(t) from (select t, sum(starts::int) over (order by t) as run from (select epoch_us(time) / 1e6 as t, coalesce(t - lag(t) over (order by t) > 1.5, true) as starts from $"
                + table
                + " where "
                + condition
                + ")) group by run order by 1");
    assertThat(passes).isNotEmpty().hasSameSizeAs(runs);
    for (int i = 0; i < runs.size(); i++) {
      String[] ends = runs.get(i).split(" ", -1);
      assertThat(Double.parseDouble(ends[0]) - seconds(passes.get(i), "start"))
          .isBetween(-0.1, 1.1);
      assertThat(seconds(passes.get(i), "end") - Double.parseDouble(ends[1])).isBetween(-0.1, 1.1);
      assertThat(seconds(passes.get(i), "time"))
          .isBetween(seconds(passes.get(i), "start"), seconds(passes.get(i), "end"));
    }
  }

  private static double seconds(JsonNode pass, String key) {
    return Instant.parse(pass.get(key).asText()).toEpochMilli() / 1e3;
  }

  /** A degree of latitude at the pole is 111,694 m. */
  @Test
  void findsThePoleAcrossMidnightAndMarksACutPass() {
    List<JsonNode> passes = passes("--site", "90,0", "--within", "500km");

    assertAreThoseOf(passes, "l1_orbit", "(90 - latitude) * 111694 < 500000");
    assertThat(passes)
        .extracting(pass -> pass.get("complete").asBoolean())
        .containsExactly(true, true, true, false);
    assertThat(passes)
        .extracting(pass -> pass.get("orbit_number").asInt())
        .containsExactly(7, 8, 9, 10);
    assertThat(passes.get(0).get("distance").asDouble())
        .isCloseTo((90 - passes.get(0).get("latitude").asDouble()) * 111_694, within(1.0))
        .isCloseTo(22_300, within(200.0));
    assertThat(run("--site", "90,0", "--within", "500km").err())
        .contains("unknown for 302 seconds, in 1 outage");
    assertThat(
            passes(
                "--site",
                "90,0",
                "--within",
                "500km",
                "--from",
                "2025-03-02T01:00",
                "--to",
                "2025-03-02T02:00"))
        .containsExactly(passes.get(1));
  }

  @Test
  void findsAPassBetweenTwoSolutions() {
    String[] place =
        products
            .row(
                "select avg(latitude), avg(longitude) from $l1_orbit where (gps_ns - "
                    + START
                    + ") // 1000000000 in (500, 501)")
            .split(" ", -1);

    assertThat(passes("--site", place[0] + "," + place[1], "--within", "50m"))
        .singleElement()
        .satisfies(
            pass -> {
              assertThat(pass.get("gps_ns").asLong() - START)
                  .isCloseTo(500_500_000_000L, within(1_000_000L));
              assertThat(pass.get("distance").asDouble()).isLessThan(1);
            });
  }

  private static Path region(String coordinates) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "region", ".json"),
        "{\"type\": \"Feature\", \"geometry\": {\"type\": \"MultiPolygon\", \"coordinates\": ["
            + coordinates
            + "]}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[[[150,-20],[180,-20],[180,20],[150,20],[150,-20]]], [[[-180,-20],[-170,-20],[-170,20],[-180,20],[-180,-20]]] | abs(latitude) < 20 and (longitude > 150 or longitude < -170)",
        "[[[150,-20],[-170,-20],[-170,20],[150,20],[150,-20]]] | abs(latitude) < 20 and (longitude > 150 or longitude < -170)",
        "[[[150,-20],[150,20],[190,20],[190,-20],[150,-20]]] | abs(latitude) < 20 and (longitude > 150 or longitude < -170)",
        "[[[-180,-80],[180,-80],[180,-90],[-180,-90],[-180,-80]]] | latitude < -80",
        "[[[0,80],[120,80],[-120,80],[0,80]]] | latitude > 80",
        "[[[-180,80],[-60,80],[60,80],[180,80],[-180,80]]] | latitude > 80",
        "[[[-180,10],[180,10],[180,12],[-180,12],[-180,10]]] | latitude between 10 and 12",
        "[[[-60,0],[10,0],[10,60],[-60,60],[-60,0]], [[-40,20],[5,20],[5,30],[-40,30],[-40,20]]] | latitude between 0 and 60 and longitude between -60 and 10 and not (latitude between 20 and 30 and longitude between -40 and 5)"
      })
  void findsRegions(String coordinates, String condition) throws IOException {
    assertAreThoseOf(passes("--region", region(coordinates)), "l1_orbit", condition);
  }

  @Test
  void aSwathReachesWhatTheNadirDoesNot() throws IOException {
    assertThat(passes("--site", "87,-90", "--within", "50km", "--to", "2025-03-02T00:10"))
        .isEmpty();
    assertThat(passes("--site", "87,-90", "--within", "50km", "--instrument", "eye"))
        .singleElement()
        .satisfies(pass -> assertThat(pass.get("distance").asDouble()).isLessThan(10_000));
    assertAreThoseOf(
        passes("--region", region("[[[0,85],[120,85],[-120,85],[0,85]]]"), "--instrument", "eye"),
        "l1_eye_footprints",
        "latitude > 85");
    assertThat(run("--site", "87,-90", "--within", "1km", "--instrument", "eye").err())
        .contains("m apart");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[[[0,0],[9,9],[9,0],[0,9],[0,0]]] | self-intersection",
        "[[[0,0],[9,9],[9,0],[0,9]]] | must end where it starts",
        "[[[0,0],[9,120],[9,0],[0,0]]] | [9,120] is no [longitude, latitude]",
        "[[0,0],[9,9]] | is no [longitude",
        "[[[0,0] | not GeoJSON",
        "[] | no polygon"
      })
  void refusesABadRegion(String coordinates, String words) throws IOException {
    run("--region", region(coordinates)).assertFails(1, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,lat,lon\nA,-33.5,340\n",
        "Sites\n\nLongitude (deg);LATITUDE;name;;\n20 W;33,5° S;A;;\n;;;;\n",
        "# name\tlat\tlng\n# a note\nA\t−33.5\t-20"
      })
  void readsSitesAsPeopleSaveThem(String text) {
    Passes.Targets sites = Sites.read(new Document("sites.csv", text), 100);

    assertThat(sites.columns()).containsExactly("name", "site_latitude", "site_longitude");
    assertThat(sites.cells()).containsExactly(List.of("A", -33.5, -20.0));
  }

  @Test
  void keepsEachSitesName() throws IOException {
    Path sites =
        Files.writeString(folder.resolve("poles.csv"), "name,lat,lon\nnorth,90,0\nsouth,-90,0\n");

    assertThat(passes("--sites", sites, "--within", "100km"))
        .extracting(pass -> pass.get("name").asText())
        .startsWith("north", "south", "north");
  }

  @Test
  void aSiteCanBeCommentedOut() {
    assertThat(Sites.read(new Document("s", "name,lat,lon\n# old,1,2\n#1 buoy,3,4"), 100).cells())
        .containsExactly(List.of("#1 buoy", 3.0, 4.0));
  }

  @Test
  void refusesBadSites() {
    assertThatThrownBy(() -> Sites.read(new Document("s", "lat,NS,lon,EW\n5,N,172,W"), 100))
        .hasMessageContaining("hemisphere");
    assertThatThrownBy(() -> Sites.read(new Document("s", "lat,lon\n1,2\n\n120,45"), 100))
        .hasMessageContaining("s:4: '120' is no latitude");
    assertThatThrownBy(() -> Sites.read(new Document("s", "lat,lon\n1,5,2,5"), 100))
        .hasMessageContaining("4 cells");
    assertThatThrownBy(() -> Sites.read(new Document("s", "1,2"), 100))
        .hasMessageContaining("header");
    run("--site", "1,2", "--within", "3 miles").assertFails(2, "--within");
    run("--site", "1,2", "--within", "3km", "--instrument", "ear").assertFails(1, "'eye'");
  }
}
