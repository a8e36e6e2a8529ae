package pdgs.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;

/** Spark's oldest and newest supported releases read every cell as DuckDB does. */
class SparkIT {
  /** Spark pushes these down to the page indexes. */
  private static final List<String> FILTERS =
      List.of(
          "l1_attitude_orbit:time >= '2025-03-01 00:07:30' and time < '2025-03-01 00:08:30'",
          "l0_packets:packet is not null and apid = 772");

  @TempDir static Path folder;
  private static Products products;

  /** Long enough for several pages, with lists and structs of science. */
  @BeforeAll
  static void process() {
    Cli.ok("simulate", "--output", folder.resolve("long"), "--duration", "10m");
    Cli.ok(
        "simulate",
        "--output",
        folder.resolve("science"),
        "--science",
        "--start",
        "2025-03-01T01:00:00",
        "--duration",
        "20s");
    products =
        Cli.process(
            folder.resolve("long/archive"),
            folder.resolve("products"),
            "--input",
            folder.resolve("science/archive"),
            "--mission",
            folder.resolve("long/mission.yaml"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark3", "spark4"})
  void everyTableComesBackTheSame(String spark) throws Exception {
    Products copy = new Products(folder.resolve(spark), null);
    List<Object> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseParallelGC",
                "-Djava.io.tmpdir=" + folder,
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/sun.util.calendar=ALL-UNNAMED",
                "-cp",
                Files.readString(Path.of("deployment", spark, "target/classpath")),
                Path.of("deployment/release/src/test/resources/CopyWithSpark.java")
                    .toAbsolutePath(),
                products.root(),
                copy.root()));
    words.addAll(FILTERS);

    Cli run =
        Command.start(folder, Map.of("SPARK_LOCAL_IP", "127.0.0.1"), words.toArray()).finish();

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(products.tables()).contains("l1_attitude", "tm_bbr_science", "l1_msi_geolocation");
    products.tables().forEach(table -> assertSame(products.table(table), copy.table(table)));
    for (int i = 0; i < FILTERS.size(); i++) {
      String[] filter = FILTERS.get(i).split(":", 2);
      assertSame(
          products.table(filter[0]) + " where " + filter[1].replaceAll("(:\\d\\d)'", "$1Z'"),
          copy.table("tm_" + i));
    }
  }

  private static void assertSame(String ours, String theirs) {
    String digest = "select count(*), sum(hash(t)) from (from %s) t";
    assertThat(products.row(digest.formatted(theirs)))
        .as(ours)
        .isEqualTo(products.row(digest.formatted(ours)))
        .doesNotStartWith("0 ");
  }
}
