package pdgs.tools.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.testing.Products;
import pdgs.text.Json;
import pdgs.time.GpsTime;

class StacTest {
  @TempDir Path folder;

  private static JsonNode read(Path file) throws IOException {
    return Json.parse(Files.readAllBytes(file));
  }

  private Path export() {
    Path products = folder.resolve("base line #1");
    Cli.process("testdata/sample", products);
    Cli.process("testdata/nomad", folder.resolve("nomad"), "--mission", "nomad");
    Cli.ok("export", products, "--format", "stac", "--output", folder.resolve("stac"));
    Cli.ok(
        "export",
        folder.resolve("nomad"),
        "--format",
        "stac",
        "--output",
        folder.resolve("no-orbit"));
    return products;
  }

  @Test
  void anItemHasItsDaysFilesAndFollowsItsRevisions() throws IOException {
    Path products = export();
    Path item = folder.resolve("stac/2025-03-01.json");

    assertThat(
            Json.elements(read(item).path("assets"))
                .map(asset -> Path.of(item.toUri().resolve(asset.path("href").asText()))))
        .containsExactlyElementsOf(
            Folders.files(products).stream()
                .filter(
                    file ->
                        file.getParent().endsWith("date=2025-03-01")
                            && file.toString().endsWith(".parquet"))
                .toList());
    assertThat(read(item).at("/geometry/coordinates/0/0/1").asDouble())
        .isCloseTo(
            new Products(products, null)
                .number(
                    "select arg_min(latitude, gps_ns) from $l1_orbit where date = '2025-03-01'"),
            Offset.offset(1e-5));
    assertThat(read(folder.resolve("no-orbit/2025-03-01.json")).path("geometry").isNull()).isTrue();

    Cli.ok("prune", products, "--before", "2025-03-01");
    assertThat(
            Cli.ok(
                    "export",
                    products,
                    "--format",
                    "stac",
                    "--output",
                    folder.resolve("stac"),
                    "--since",
                    2)
                .out())
        .contains("0 items", "lists 1");
    assertThat(folder.resolve("stac/2025-02-28.json")).doesNotExist();
  }

  @Test
  void aTrackIsCutAtTheDateLineAndAtAnOutage() {
    TrackLines track = new TrackLines();
    double[][] points = {
      {0, 178, 10},
      {1, 178.1, 10.2},
      {30, 179, 12},
      {60, -177, 20},
      {61, -176.9, 20.2},
      {1000, 5, 6}
    };
    Stream.of(points)
        .forEach(point -> track.add(Math.round(point[0]) * GpsTime.SECOND, point[1], point[2]));
    ObjectNode item = Json.object();

    track.writeTo(item);

    assertThat(item.at("/geometry/coordinates"))
        .hasToString(
            "[[[178.0,10.0],[179.0,12.0],[180.0,14.0]],[[-180.0,14.0],[-177.0,20.0],[-176.9,20.2]],[[5.0,6.0],[5.0,6.0]]]");
    assertThat(item.path("bbox")).hasToString("[-180.0,6.0,180.0,20.2]");
  }

  @Test
  void pystacHoldsEveryFileAgainstTheSchemas() throws IOException, InterruptedException {
    String python = System.getenv("PDGS_PYTHON");
    Assumptions.assumeTrue(
        python != null, "skipped: PDGS_PYTHON names no Python with pystac and jsonschema");
    export();
    String script =
        """
        import sys, pystac.validation
        for path in sys.argv[1:]:
            collection = pystac.Collection.from_file(path)
            for each in [collection, *collection.get_items()]:
                print(*pystac.validation.validate_dict(pystac.StacIO.default().read_json(each.get_self_href())))
        """;

    Process run =
        new ProcessBuilder(
                python,
                "-c",
                script,
                folder + "/stac/collection.json",
                folder + "/no-orbit/collection.json")
            .redirectErrorStream(true)
            .start();

    String said = new String(run.getInputStream().readAllBytes(), UTF_8);
    assertThat(run.waitFor()).as(said).isZero();
    assertThat(said.lines())
        .hasSize(6)
        .allMatch(line -> line.matches(".*/v1.1.0/.*/(item|collection).json"));
  }
}
