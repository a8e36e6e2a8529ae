package pdgs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.base.Failure;
import pdgs.storage.Location;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;
import pdgs.testing.Wire;

class BadInputTest {
  private static final Path STORE = new Reference("leap").archive().resolve("hk_store.bin");

  @TempDir Path folder;

  private Cli process(Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of("process", "--output", folder.resolve("out")), Arrays.stream(options))
            .toArray());
  }

  private Map<Path, String> snapshot() throws IOException {
    Map<Path, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder.resolve("out"))) {
      for (Path file : all.toList()) {
        files.put(
            file,
            Files.isDirectory(file) ? "" : HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return files;
  }

  @Test
  void failuresNameTheCauseAndLeaveEarlierProductsWhole() throws IOException {
    Cli.process(STORE, folder.resolve("out"));
    Map<Path, String> before = snapshot();
    byte[] zipped = Wire.gzip(Files.readAllBytes(STORE));
    Path cut = Files.write(folder.resolve("cut.gz"), Arrays.copyOf(zipped, zipped.length / 2));
    Path links = Files.createDirectory(folder.resolve("links"));
    Files.createSymbolicLink(links.resolve("gone.bin"), folder.resolve("nowhere"));

    process("--input", STORE, "absent.bin").assertFails(1, "absent.bin does not exist");
    process("--input", folder + "/*.dat").assertFails(1, "matches no file");
    process("--input", links).assertFails(1, "gone.bin", "link to nothing");
    process("--input", cut).assertFails(1, "cut.gz", "cut short");
    process("--input", Files.createDirectory(folder.resolve("empty")))
        .assertFails(1, "there is no file in");
    process("--input", "pom.xml").assertFails(1, "no earthcare packet in", "--mission");
    process("--input", STORE, "--mission", "jpss")
        .assertFails(1, "neither the times nor the layouts of jpss");
    process("--input", STORE, "--mission", "absent.yaml")
        .assertFails(1, "absent.yaml", "no such file");
    process("--input", STORE, "--leap-seconds", "pom.xml").assertFails(1, "pom.xml:1");
    process("--input", "nosuch://local/x").assertFails(1, "nosuch://local/x");
    Cli.run("process", "--input", STORE, "--output", cut).assertFails(1, "cut.gz");

    assertThat(snapshot()).isEqualTo(before);
  }

  @Test
  void fullDiskIsSaidPlainly() {
    assumeTrue(Files.isWritable(Path.of("/dev/full")), "the system has no /dev/full");
    assertThatThrownBy(() -> Location.of("/dev/full").write(new byte[1]))
        .isInstanceOf(Failure.class)
        .hasMessage(
            "cannot write /dev/full: No space left on device; free some space and run again");
  }

  @Test
  void wrongUsageNamesTheOption() {
    process().assertFails(2, "--input");
    process("--input", STORE, "--mission", "earthcar")
        .assertFails(2, "the nearest known one is 'earthcare'");
    process("--input", STORE, "--max-gap", "-1").assertFails(2, "--max-gap");
    process("--input", STORE, "--maxgap", "5")
        .assertFails(2, "the nearest known one is '--max-gap'");
    process("--input", STORE, "--maxgap=5").assertFails(2, "the nearest known one is '--max-gap'");
    process("--input", STORE, "--json", "--runner=Nope").assertFails(2, "Nope");
    Cli.run("proces").assertFails(2, "the nearest known one is 'process'");
    Cli.run("simulate", "--output", folder, "--duration", "soon").assertFails(2, "--duration");
  }

  @Test
  void strayFileIsAWarningAndProductsInsideTheArchiveAreNoInput() throws IOException {
    Path archive = Files.createDirectories(folder.resolve("it's {an} archive*/deep"));
    Files.copy(STORE, archive.resolve("notes.txt"));
    Files.writeString(archive.resolve("store.bin"), "Received at Kiruna.\n");
    Path root = archive.getParent();
    Cli.ok("process", "--input", root, "--output", root);

    Cli again = Cli.ok("process", "--input", root, archive.resolve("notes.txt"), "--output", root);

    assertThat(again.err())
        .contains(
            "warning: deep/store.bin holds no earthcare packet; its 20 bytes went to l0_rejects");
    assertThat(again.out()).contains("2 files", "0 duplicates");
  }

  @Test
  void implausibleTimesCostOnlyTheirOwnDays() throws IOException {
    Products products =
        Cli.processPackets(
            folder,
            List.of(
                Wire.pus(9, 0, 0, 250, 1, new byte[1]),
                Files.readAllBytes(STORE),
                Wire.pus(9, 1, 0xFFFF_FFFFL, 250, 1, new byte[1])));

    assertThat(products.rows("select distinct date from $l0_packets order by 1"))
        .containsExactly("1980-01-06", "2016-12-31", "2017-01-01", "2116-02-12");
  }

  @Test
  void rerunReplacesADayWhole() throws IOException {
    Path store =
        Files.write(folder.resolve("store"), Wire.concat(Files.readAllBytes(STORE), new byte[9]));
    assertThat(Cli.process(store, folder.resolve("out")).tables()).contains("l0_rejects");
    Files.write(store, Files.readAllBytes(STORE));

    assertThat(Cli.process(store, folder.resolve("out")).tables()).doesNotContain("l0_rejects");
  }
}
