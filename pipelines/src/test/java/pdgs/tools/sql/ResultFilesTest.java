package pdgs.tools.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;
import pdgs.text.Json;

/** GeoJSON, GeoParquet, the time grid, and maps. */
class ResultFilesTest {
  private static final String PLACES =
      "select * from (values (10.5, 190.0, 'a\"b'), (null, 3, 'c')) t(Latitude, longitude, name)";

  @TempDir static Path folder;
  private static Products products;

  /** Two layouts: one at 1 Hz with a hole and then at 0.2 Hz, and one every 4 s. */
  @BeforeAll
  static void process() throws IOException {
    Path mission =
        Files.writeString(
            folder.resolve("mission.yaml"),
            """
        extends: earthcare
        layouts:
          quick: {match: {apid: 40, service_type: 99}, fields: [{name: volts, type: u8, unit: V}]}
          slow: {match: {apid: 41, service_type: 99}, fields: [{name: amps, type: u8}]}
        """);
    List<byte[]> packets = new ArrayList<>();
    IntStream.concat(
            IntStream.range(0, 30).filter(second -> second < 10 || second > 13),
            IntStream.iterate(30, second -> second <= 60, second -> second + 5))
        .forEach(
            second ->
                packets.add(
                    Wire.pus(
                        40,
                        packets.size(),
                        1_424_822_418.0 + second,
                        99,
                        1,
                        new byte[] {(byte) second})));
    IntStream.range(0, 10)
        .forEach(
            i ->
                packets.add(
                    Wire.pus(41, i, 1_424_822_418.5 + 4 * i, 99, 1, new byte[] {(byte) i})));
    products = Cli.processPackets(folder, packets, "--mission", mission);
  }

  @Test
  void aGridHoldsAValueUntilTheNextButNotAcrossAGap() {
    List<String> rows =
        Cli.ok(
                "query",
                products.root(),
                "select volts, amps from resample('1s', 'volts', 'AMPS')",
                "--format",
                "csv")
            .out()
            .lines()
            .skip(1)
            .toList();

    assertThat(rows).hasSize(61).startsWith("0,", "1,0");
    assertThat(rows.subList(9, 15)).containsExactly("9,2", ",2", ",2", ",2", ",3", "14,3");
    assertThat(rows.subList(39, 43)).containsExactly("35,9", "40,9", "40,", "40,");
    assertThat(rows.get(34)).isEqualTo("30,8");
    Cli.run("query", products.root(), "from resample(1, 'volts')").assertFails(1, "single quotes");
    Cli.run("query", products.root(), "from resample('0s', 'volts')").assertFails(1, "step");
  }

  @Test
  void geoJsonHasAPointOrNullForEachRow() {
    JsonNode features =
        Json.parse(
                Cli.ok("query", products.root(), PLACES, "--format", "geojson")
                    .out()
                    .getBytes(UTF_8))
            .get("features");

    assertThat(features.at("/0/geometry").toString())
        .isEqualTo("{\"type\":\"Point\",\"coordinates\":[-170.0,10.5]}");
    assertThat(features.at("/0/properties/name").asText()).isEqualTo("a\"b");
    assertThat(features.at("/1/geometry").isNull()).isTrue();
    Cli.run("query", products.root(), "select 1", "--format", "geojson")
        .assertFails(1, "latitude and longitude");
  }

  @Test
  void aRowWithTwoPlacesIsRefused() {
    for (String name : List.of("two.geojson", "two.parquet")) {
      Cli.run(
              "query",
              products.root(),
              "select 1 as latitude, 2 as longitude, 3 as latitude",
              "--output",
              folder.resolve(name))
          .assertFails(1, "two columns named latitude");
    }
  }

  @Test
  void parquetIsGeoParquetWhereThereIsAPlace() {
    Path placed = folder.resolve("placed.parquet");
    Path plain = folder.resolve("plain.parquet");
    Cli.ok("query", products.root(), PLACES + ";", "--output", placed);
    Cli.ok(
        "query",
        products.root(),
        "select sum(gps_ns + 1) as total from tm_slow",
        "--output",
        plain);

    assertThat(products.rows("select geometry::varchar from '" + placed + "'"))
        .containsExactly("POINT (-170 10.5)", "null");
    assertThat(products.rows("select decode(key) from parquet_kv_metadata('" + placed + "')"))
        .contains("geo");
    assertThat(products.row("from '" + plain + "'")).isEqualTo("14248224365000000010");
    Cli.run(
            "query",
            products.root(),
            "select 91 as latitude, 0 as longitude",
            "--output",
            folder.resolve("no.parquet"))
        .assertFails(1, "no place");
    assertThat(folder.resolve("no.parquet")).doesNotExist();
  }

  @Test
  void aMapAcrossTheDateLineIsInOnePiece() throws IOException {
    Path map = folder.resolve("map.png");
    Path coast =
        Files.writeString(
            folder.resolve("coast.json"),
            "{\"type\": \"LineString\", \"coordinates\": [[-179, -50], [-179, 50]]}");
    Cli.ok(
        "plot",
        products.root(),
        "select 0 as latitude, (175 + range / 50 + 180) % 360 - 180 as longitude, range from range(500)",
        "--coastlines",
        coast,
        "--output",
        map);

    BufferedImage image = ImageIO.read(map.toFile());
    int[] row =
        IntStream.range(0, image.getHeight())
            .filter(y -> (image.getRGB(550, y) & 0xff0000) < 0x500000 && y > 60)
            .toArray();
    assertThat(row).isNotEmpty();
    // Viridis grows greener from west to east, with no break.
    assertThat(
            IntStream.iterate(200, x -> x < 900, x -> x + 70)
                .map(x -> image.getRGB(x, row[1]) >> 8 & 0xff)
                .toArray())
        .isSorted()
        .doesNotContain(0xff);
  }

  @Test
  void plotGivesEachParameterAPanel() {
    Path svg = folder.resolve("both.svg");
    Cli.ok("plot", products.root(), "volts", "amps", "--output", svg);

    assertThat(svg).content().contains("volts (V)").containsOnlyOnce("amps, APID 41");
  }
}
