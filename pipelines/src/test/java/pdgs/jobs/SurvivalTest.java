package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;

/** Real processes, killed and run against each other. */
@Tag("slow")
class SurvivalTest {
  private static final Path ARCHIVE = new Reference("damaged").archive();

  @TempDir Path folder;

  private Process start(String command, Path output) throws IOException {
    return new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            "pdgs.cli.Main",
            command,
            "--input",
            ARCHIVE.toString(),
            "--output",
            output.toString())
        .redirectErrorStream(true)
        .redirectOutput(Files.createTempFile(folder, "run", ".log").toFile())
        .start();
  }

  private static boolean hasScratchFile(Path output, String prefix) {
    try (Stream<Path> files = Files.walk(output.resolve("_work"))) {
      return files.anyMatch(file -> file.getFileName().toString().startsWith(prefix));
    } catch (IOException | UncheckedIOException changing) {
      return false;
    }
  }

  /**
   * The run replaces products of another --max-gap, and is killed as it reads, as it writes, and
   * between two renames.
   */
  @ParameterizedTest
  @ValueSource(strings = {"extents", "l1_attitude_orbit", "publishing"})
  void killLeavesNothingBrokenAndARerunCompletes(String moment) throws Exception {
    Path output = folder.resolve("products");
    Products products = Cli.process(ARCHIVE, output, "--max-gap", "0");
    Path manifest = output.resolve("_manifests/date=2025-02-28.json");

    // The manifest is away for a moment only, which a busy machine can miss.
    long old = manifest.toFile().lastModified();
    Process run = start("daily", output);
    while (run.isAlive()
        && (moment.equals("publishing")
            ? manifest.toFile().lastModified() == old
            : !hasScratchFile(output, moment))) {
      Thread.onSpinWait();
    }
    run.destroyForcibly();
    assertThat(run.waitFor()).as("killed").isEqualTo(137);

    for (String table : products.tables()) {
      assertThat(products.rows("select * from $" + table + " group by all having count(*) > 1"))
          .as(table)
          .isEmpty();
    }
    assertThat(products.row("select count(*) from $l1_attitude_orbit")).isEqualTo("8121");
    Cli.ok("daily", "--input", ARCHIVE, "--output", output);
    Cli.ok("verify", output);
    products.assertSameRowsAs(Cli.process(ARCHIVE, folder.resolve("whole")));
    assertThat(output.resolve("_work")).doesNotExist();
    assertThat(output.resolve("_manifests")).isDirectoryNotContaining("glob:**.replaced");
  }

  @Test
  void twoRunsOnOneOutputTakeTurns() throws Exception {
    Path output = folder.resolve("products");
    Process other = start("process", output);
    while (other.isAlive() && !Files.exists(output.resolve("_lock"))) {
      Thread.sleep(5);
    }
    Thread.sleep(100);

    Cli ours = Cli.ok("daily", "--input", ARCHIVE, "--output", output);

    assertThat(other.waitFor()).isZero();
    assertThat(ours.err()).contains("another run is writing to");
    assertThat(ours.out()).contains("2 days up to date");
    Cli.ok("verify", output);
  }
}
