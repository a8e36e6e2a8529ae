package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.testing.Products;

/** Every command on the folders that earlier releases wrote. */
class EarlierFolderTest {
  @TempDir Path folder;

  @Test
  void anUpgradeRevisesLevel1AloneAndOnce() {
    Folders.copy(Path.of("testdata/before-revisions"), folder);
    Path products = folder.resolve("products");
    SortedMap<String, String> packets = Folders.hashes(products.resolve("l0_packets"));
    Follower follower = new Follower(products, folder.resolve("copy"));
    assertThat(follower.catchUp()).containsExactly("2025-02-28", "2025-03-01");
    assertThat(Cli.ok("status", products).out()).contains("2025-02-28T23:59:56.083000Z");

    Cli.ok("configure", products, "--input", folder.resolve("archive"), "--baseline", "A");
    assertThat(Cli.ok("query", products, "select count(*) from l1_attitude_orbit").out())
        .contains("160");
    assertThat(Cli.ok("align", products).out()).contains("to_body");
    assertThat(Cli.ok("daily", "--output", products, "--json").out())
        .containsPattern("tables\" *: *\\[ *\"l1_attitude_orbit\", *\"l1_orbit\" *]");
    assertThat(follower.catchUp()).containsExactly("2025-02-28", "2025-03-01");
    assertThat(Folders.hashes(products.resolve("l0_packets"))).isEqualTo(packets);
    assertThat(Cli.ok("daily", "--output", products).out()).startsWith("Nothing was built");
    Cli.ok("process", "--output", products);

    assertThat(follower.catchUp()).isEmpty();
  }

  @Test
  void statusNamesAnEarlierLevel1UntilACampaignBuildsItAgain() {
    Path products =
        Folders.copy(Path.of("testdata/before-revisions/products"), folder.resolve("products"));
    assertThat(Cli.ok("status", products).err())
        .contains("another release made the level 1 of 2025-02-28");

    Cli.ok(
        "campaign",
        "--input",
        products,
        "--output",
        products,
        "--from",
        "2025-02-28",
        "--to",
        "2025-03-01");

    assertThat(Cli.ok("status", products).err()).doesNotContain("another release");
  }

  @ParameterizedTest
  @ValueSource(strings = {"testdata/format-1", "testdata/before-revisions/products"})
  void theyCanBeCataloguedPrunedAndWithdrawnFrom(String earlier) {
    Path products = Folders.copy(Path.of(earlier), folder.resolve("products"));
    Follower follower = new Follower(products, folder.resolve("copy"));
    follower.catchUp();
    assertThat(
            Cli.ok("export", products, "--format", "stac", "--output", folder.resolve("stac"))
                .out())
        .contains("2 items");

    Cli.ok("prune", products, "--before", "2025-03-01", "--keep", "l0");
    Cli.ok("verify", products);
    Cli.ok("status", products);
    Cli.ok("configure", products, "--mission", "earthcare");
    for (String store :
        new Products(products, null).rows("select distinct source_file from $l0_packets")) {
      Cli.ok("withdraw", products, "--store", store, "--force");
    }

    follower.catchUp();
    assertThat(Folders.files(products.resolve("l0_packets"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anUpgradeCorrectsWhatADefinitionNowDecodesDifferently(boolean storeHasGone)
      throws IOException {
    Folders.copy(Path.of("testdata/misread-bits"), folder);
    Path out = folder.resolve("products");
    String first = "select a from $tm_tank order by sequence_count limit 1";
    assertThat(new Products(out, null).row(first)).isEqualTo("4");
    if (storeHasGone) {
      Files.delete(folder.resolve("archive/store.bin"));
    }
    Object[] daily = {
      "daily",
      "--input",
      folder.resolve("archive"),
      "--output",
      out,
      "--definitions",
      folder.resolve("kite.xml")
    };
    assertThat(new Products(out, Cli.ok(daily)).row(first)).isEqualTo("17");
    assertThat(Cli.ok("changes", out).out()).contains("tm_tank", "how pdgs reads the definitions");
    assertThat(Cli.ok(daily).out()).startsWith("Nothing was built");
  }
}
