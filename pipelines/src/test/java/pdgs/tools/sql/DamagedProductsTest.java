package pdgs.tools.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.base.Failure;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.PartWriter;
import pdgs.table.StoredPages;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.testing.Cli;
import pdgs.testing.Products;

/** A flipped bit or a missing manifest is never passed over in silence. */
@Tag("slow")
class DamagedProductsTest {
  private static final Path OLD = Path.of("testdata/format-1");
  private static final String DAY = "/date=2025-03-01/part-00000.parquet";
  private static final PageAudit.Budget NOTHING = new PageAudit.Budget(0, 0);

  private static Products fresh;

  @TempDir Path folder;

  @BeforeAll
  static void run(@TempDir Path output) {
    fresh = Cli.process("testdata/sample", output);
  }

  static Stream<Path> releases() {
    return Stream.of(OLD, fresh.root());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyCommandNamesTheDamagedFile(Path sound) throws IOException {
    Path tree = copy(sound);
    String orbit = flip(tree.resolve("l1_orbit" + DAY), "x_gcrf");

    Cli.run("query", tree, "select sum(x_gcrf) from l1_orbit").assertFails(1, orbit, "pdgs verify");
    Cli.run("report", tree, "--output", folder.resolve("r.html"))
        .assertFails(1, orbit, "pdgs verify");
    Cli.run("diff", sound, tree).assertFails(1, orbit, "pdgs verify");
    Cli.run("export", tree, "--format", "oem").assertFails(1, orbit, "pdgs verify");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void damagedLevel0IsNoInput(Path sound) throws IOException {
    Path tree = copy(sound);
    String packets = flip(tree.resolve("l0_packets" + DAY), "packet");

    Cli run =
        Cli.run(
            "process",
            "--input",
            tree.resolve("l0_packets"),
            "--output",
            folder.resolve("rebuilt"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains(packets, "pdgs verify");
    assertThat(folder.resolve("rebuilt/l0_packets" + DAY)).doesNotExist();
  }

  @Test
  void frameChecksumsGuardWhatIsBeyondTheBudget() throws IOException {
    TableWriter writer =
        new TableWriter(
            new Table("t", SchemaBuilder.record("t").fields().requiredDouble("x").endRecord()));
    Random random = new Random(1);
    for (int row = 0; row < 1_000_000; row++) {
      writer.number("x").addDouble(random.nextDouble());
      writer.endRow();
    }
    Location part =
        PartWriter.alone(writer, new Scratch(Location.of(folder.toString()), false), 0, 0)
            .get(0)
            .file();
    Path file = Files.move(Path.of(part.path()), folder.resolve("part.parquet"));
    flip(file, "x");

    // The second meets the damage only once its result is streaming.
    for (String select : List.of("select sum(x) from ", "select x from ")) {
      try (Database database = new Database(warning -> {}, NOTHING)) {
        String sql = select + database.scan(List.of(Location.of(file.toString())));
        assertThatThrownBy(
                () ->
                    database.stream(
                        sql,
                        result -> {
                          while (result.next()) {
                            result.getDouble(1);
                          }
                        }))
            .isInstanceOf(Failure.class)
            .hasMessage("cannot read " + file + ": it is damaged; run 'pdgs verify'");
      }
    }
  }

  @Test
  void resultThatBreaksOffIsAFailure() {
    String sql =
        "select case when x = 400000 then error('broken') else x end from range(500000) t(x), (from l1_orbit limit 1)";
    Cli alone = Cli.run("query", OLD, sql + ";", "--format", "csv");
    assertThat(alone.status()).isOne();
    assertThat(alone.err()).contains("broken");
    assertThat(Cli.run("query", OLD, "set threads = 1; " + sql, "--format", "csv").status())
        .isOne();
    assertThat(Cli.run("query", OLD, "begin; " + sql, "--format", "csv").err()).contains("broken");
  }

  @Test
  void resultStillStreams() {
    try (Database database = new Database(warning -> {})) {
      database.stream(
          "select if(x < 9000000, x, error('read to its end')) from range(10000000) t(x)",
          result -> assertThat(result.next()).isTrue());
    }
  }

  @Test
  @Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void largeUnionOfJoinsEnds(@TempDir Path scratch) {
    String table = "'" + scratch.resolve("numbers.parquet") + "'";
    try (Database database = new Database(warning -> {})) {
      database.execute("copy (from range(1000000) t(a)) to " + table, result -> {});
      long[] rows = {0};
      database.stream(
          ("select x.a from T x join T y using (a)"
                  + " union all select x.a from T x join T y on x.a = y.a + 1")
              .replace("T ", table + " "),
          result -> {
            while (result.next()) {
              rows[0]++;
            }
          });
      assertThat(rows[0]).isEqualTo(1_999_999);
    }
  }

  @Test
  void onlyFilesThatNothingGuardsAreWarnedOf() {
    List<String> warnings = new ArrayList<>();
    try (Database database = new Database(warnings::add, NOTHING)) {
      releases().forEach(tree -> database.scan(List.of(Location.of(tree + "/l1_orbit" + DAY))));
    }
    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("warning: 1 file ")
        .endsWith("run 'pdgs verify'");
  }

  @Test
  void noBitOfAPageOrItsHeaderChangesAnAnswerUnnoticed() throws IOException {
    Path original = Path.of("testdata/nan-beside-null/miscounted.parquet");
    byte[] bytes = Files.readAllBytes(original);
    String rows = "select hash(list(t)) from '%s' t";
    String truth = fresh.row(rows.formatted(original));
    double end =
        fresh.number(
            "select 4 + sum(total_compressed_size) from parquet_metadata('" + original + "')");
    for (int bit = 32; bit < 8 * end; bit++) {
      byte[] flipped = bytes.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      Path file = Files.write(folder.resolve(bit + ".parquet"), flipped);
      if (StoredPages.of(Location.of(file.toString())).areIntact()) {
        try (Database database = new Database(warning -> {})) {
          assertThat(database.rows(rows.formatted(file)).get(0).get(0))
              .as("bit " + bit)
              .hasToString(truth);
        } catch (Failure refused) {
          // DuckDB's own refusal is no wrong answer either.
        }
      }
      Files.delete(file);
    }
  }

  @Test
  void truncatedFileIsNamed() throws IOException {
    Path tree = copy(fresh.root());
    Path file = Files.write(tree.resolve("l1_orbit" + DAY), new byte[] {'P', 'A'});
    Cli.run("query", tree, "from l1_orbit").assertFails(1, file.toString(), "pdgs verify");
  }

  @Test
  void daysWithNoManifestAreWarnedOfInOneLine() throws IOException {
    Path tree = copy(OLD);
    Path page = folder.resolve("r.html");
    String sql = "select count(*) from l1_orbit";
    Files.createDirectory(tree.resolve("l1_orbit/date=2025-03-09"));
    assertThat(Cli.ok("query", tree, sql).err()).isEmpty();

    Files.delete(tree.resolve("_manifests/date=2025-03-01.json"));
    for (Cli run :
        List.of(
            Cli.ok("query", tree, sql),
            Cli.ok("report", tree, "--output", page),
            Cli.ok("export", tree, "--format", "oem"))) {
      assertThat(ofProducts(run))
          .singleElement()
          .asString()
          .startsWith("warning: no manifest for 2025-03-01,");
    }
    assertThat(Cli.ok("report", tree, "--output", page, "--to", "2025-02-28").err()).isEmpty();
    assertThat(ofProducts(Cli.ok("export", tree, "--format", "oem", "--to", "2025-02-28")))
        .isEmpty();

    Files.delete(tree.resolve("_manifests/date=2025-02-28.json"));
    assertThat(Cli.ok("query", tree, sql).err())
        .contains("2 days from 2025-02-28 to 2025-03-01")
        .hasLineCount(1);
  }

  @Test
  void filesThatDifferFromTheirManifestAreWarnedOf() throws IOException {
    Path tree = copy(OLD);
    String sql = "select count(*) from l1_orbit";
    Path file = tree.resolve("l1_orbit" + DAY);
    Path twin = Files.copy(file, file.resolveSibling("copy.parquet"));
    assertThat(Cli.ok("query", tree, sql).err())
        .startsWith("warning: " + twin + " is in no manifest, and may double rows;")
        .hasLineCount(1);

    Files.delete(twin);
    Files.delete(file);
    for (Cli run :
        List.of(
            Cli.ok("query", tree),
            Cli.ok("query", tree, sql),
            Cli.ok("report", tree, "--output", folder.resolve("r.html")),
            Cli.ok("export", tree, "--format", "oem"))) {
      assertThat(run.err())
          .startsWith("warning: " + file + " is in its day's manifest, but is missing;");
    }
    assertThat(Cli.ok("query", tree, "select count(*) from l0_packets").err()).isEmpty();
    assertThat(ofProducts(Cli.ok("export", tree, "--format", "oem", "--to", "2025-02-28")))
        .isEmpty();

    Path manifest = tree.resolve("_manifests/date=2025-03-01.json");
    for (String text : List.of("", "[]", "{}", "{\"outputs\": [{\"path\": \"l1_or")) {
      Files.writeString(manifest, text);
      assertThat(Cli.ok("query", tree, sql).err())
          .startsWith("warning: cannot read " + manifest)
          .hasLineCount(1);
    }
  }

  private Path copy(Path tree) throws IOException {
    Path copy = folder.resolve("products");
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(tree.relativize(file)));
      }
    }
    return copy;
  }

  /** Flips a bit near the end of a column's last page, and returns the file's name. */
  private static String flip(Path file, String column) throws IOException {
    int end =
        (int)
            fresh.number(
                "select max(coalesce(dictionary_page_offset, data_page_offset) + total_compressed_size) from parquet_metadata('"
                    + file
                    + "') where path_in_schema = '"
                    + column
                    + "'");
    byte[] bytes = Files.readAllBytes(file);
    bytes[end - 6] ^= 1;
    return Files.write(file, bytes).toString();
  }

  /** The warnings but for those of the Earth's orientation. */
  private static List<String> ofProducts(Cli run) {
    return run.err().lines().filter(line -> !line.contains("--eop")).toList();
  }
}
