package pdgs.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.ingest.detect.FormatHints;
import pdgs.jobs.driver.ProcessJob;
import pdgs.jobs.job.Job;
import pdgs.jobs.manifest.Revisions;
import pdgs.jobs.runner.Progress;
import pdgs.jobs.runner.Runner;
import pdgs.jobs.settings.Baseline;
import pdgs.level0.WorkSizes;
import pdgs.level1.join.Level1Settings;
import pdgs.mission.file.MissionSource;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.testing.Folders;
import pdgs.testing.Wire;

class RowComparisonTest {
  @TempDir Path folder;

  /** The sample's products, in row groups of a given size. */
  private ProductTree build(String name, String input, int batch) {
    ProductTree products = new ProductTree(Location.of(folder.resolve(name).toString()));
    Runner runner =
        new Runner(
            Runner.options(List.of()), new Progress(new PrintWriter(Writer.nullWriter()), false));
    ProcessJob.run(
        new Job(
            List.of(input),
            products,
            MissionSource.builtIn("earthcare"),
            FormatHints.NONE,
            Level1Settings.DEFAULT,
            Baseline.NONE,
            false,
            new WorkSizes(1 << 20, 1 << 15, batch, 8),
            runner,
            null,
            notice -> {}));
    return products;
  }

  @Test
  void rowGroupsMakeNoDifferenceAndOneValueOfAListDoes() throws IOException {
    byte[] science = Files.readAllBytes(Path.of("testdata/clean/science.bin"));
    Path store = Files.write(folder.resolve("store"), science);
    ProductTree whole = build("whole", store.toString(), 26 << 20);
    ProductTree cut = build("cut", store.toString(), 200_000);
    List<String> tables = whole.tables().stream().map(Location::name).toList();
    assertThat(Folders.tableHashes(folder.resolve("cut")))
        .isNotEqualTo(Folders.tableHashes(folder.resolve("whole")));
    assertThat(tables).allMatch(table -> areSame(whole, cut, table));

    byte[] first = Arrays.copyOf(science, 7 + ByteBuffer.wrap(science).getChar(4));
    first[first.length - 4] ^= 1;
    System.arraycopy(Wire.withCrc(first), 0, science, 0, first.length);
    ProductTree other = build("other", Files.write(store, science).toString(), 200_000);

    assertThat(tables.stream().filter(table -> !areSame(whole, other, table)))
        .containsExactly("l0_packets", "tm_msi_science");
  }

  @Test
  void aRunThatCutsADayOtherwisePublishesNothing() {
    build("products", "testdata/sample", 26 << 20);
    SortedMap<String, String> before = Folders.tableHashes(folder.resolve("products"));

    ProductTree products = build("products", "testdata/sample", 100_000);

    assertThat(Folders.tableHashes(folder.resolve("products"))).isEqualTo(before);
    assertThat(Revisions.read(products).all()).hasSize(2);
  }

  private static boolean areSame(ProductTree one, ProductTree other, String table) {
    return RowComparison.areSame(one.files(table, day -> true), other.files(table, day -> true));
  }
}
