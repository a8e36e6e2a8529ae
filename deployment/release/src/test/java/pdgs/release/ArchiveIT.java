package pdgs.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.jobs.job.Release;
import pdgs.testing.Cli;
import pdgs.testing.Products;

/** The release archive, unpacked outside the checkout. */
@Tag("slow")
class ArchiveIT {
  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    String name = "pdgs-" + Release.VERSION;
    Command.start(
            folder,
            Map.of(),
            "tar",
            "xzf",
            Path.of("deployment/target", name + ".tar.gz").toAbsolutePath())
        .succeed();
    home = folder.resolve(name);
  }

  private static Command process(Path cache, String output) throws IOException {
    return Command.start(
        folder,
        Map.of("XDG_CACHE_HOME", cache.toString()),
        home.resolve("bin/pdgs"),
        "process",
        "--input",
        home.resolve("testdata/sample"),
        "--output",
        output);
  }

  private static boolean hasFiles(Path folder) {
    String[] names = folder.toFile().list();
    return names != null && names.length > 0;
  }

  @Test
  void holdsTheManualAndKeepsFlinkApart() {
    assertThat(home.resolve("README.md")).exists();
    assertThat(home.resolve("docs/deployment.md")).exists();
    assertThat(home.resolve("deployment/systemd/pdgs-daily.timer")).exists();
    assertThat(home.resolve("lib"))
        .isDirectoryNotContaining("glob:**/{*flink-,javax.annotation}*.jar");
    assertThat(home.resolve("lib/flink")).isDirectoryContaining("glob:**/flink-runtime-*.jar");
  }

  @Test
  void everyLibraryHasALicenceThatIsNotTheGplAndItsText() throws IOException {
    Path notices = home.resolve("licenses");
    Map<String, List<String>> licences =
        Files.readAllLines(notices.resolve("THIRD-PARTY.txt")).stream()
            .filter(line -> line.contains(".jar | "))
            .map(line -> List.of(line.split(" \\| ")))
            .collect(Collectors.toMap(line -> line.get(0), line -> line.subList(1, line.size())));
    List<List<String>> holders =
        Files.readAllLines(notices.resolve("HOLDERS.txt")).stream()
            .map(line -> List.of(line.split(" \\| ")))
            .toList();
    try (Stream<Path> files = Files.walk(home.resolve("lib"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("pdgs-"))
          .hasSameElementsAs(licences.keySet());
    }
    assertThat(licences)
        .allSatisfy(
            (jar, names) -> {
              assertThat(names)
                  .as(jar)
                  .anyMatch(name -> !name.matches("(?i).*(GPL|GNU|General Public|unknown).*"));
              Path own = notices.resolve(jar.replace(".jar", "-jar"));
              boolean supplied =
                  holders.stream()
                      .anyMatch(
                          line ->
                              line.get(0).equals(jar.replaceFirst("-\\d.*", ""))
                                  && Files.exists(notices.resolve(line.get(1))));
              assertThat(
                      hasFiles(own)
                          || supplied
                          || names.stream().anyMatch(name -> name.contains("Apache")))
                  .as("%s has a text; if not, list it in HOLDERS.txt", jar)
                  .isTrue();
            });
    assertThat(notices.resolve("apache_v2.txt")).content().contains("Version 2.0");
    assertThat(notices).isDirectoryRecursivelyContaining("glob:**/avro-*/META-INF/NOTICE");
  }

  @Test
  void concurrentFirstRunsLeaveOneClassDataArchiveThatJavaAccepts() throws Exception {
    Path cache = folder.resolve("cache");
    try (Command first = process(cache, "first");
        Command second = process(cache, "second")) {
      new Products(folder.resolve("first"), first.succeed())
          .assertSameRowsAs(new Products(folder.resolve("second"), second.succeed()));
    }
    assertThat(cache.resolve("pdgs").toFile().listFiles())
        .singleElement()
        .satisfies(archive -> assertThat(archive).as("a trial succeeded").isNotEmpty());
    Map<String, String> logged =
        Map.of(
            "XDG_CACHE_HOME", cache.toString(), "JAVA_OPTS", "-Xlog:class+load:file=classes.txt");
    Command.start(folder, logged, home.resolve("bin/pdgs"), "--version").succeed();
    assertThat(
            Files.readAllLines(folder.resolve("classes.txt")).stream()
                .filter(line -> line.contains(" pdgs.cli.Main ")))
        .singleElement()
        .asString()
        .contains("shared objects file");
  }

  @Test
  void analystsCommandsWorkOnTheDamagedArchive() throws Exception {
    Path archive = Path.of("testdata/reference/damaged/archive").toAbsolutePath();
    Cli.process(archive, folder.resolve("damaged"));
    Path pdgs = home.resolve("bin/pdgs");

    assertThat(
            Command.start(
                    folder,
                    Map.of(),
                    pdgs,
                    "query",
                    "damaged",
                    "select count(*) n from l0_packets",
                    "--format",
                    "csv")
                .succeed()
                .out())
        .isEqualTo("n\n10120\n");
    assertThat(
            Command.start(folder, Map.of(), pdgs, "inspect", archive.resolve("pass_a.bin"))
                .succeed()
                .out())
        .contains("bare packets", "bad_checksum");
    Command.start(folder, Map.of(), pdgs, "report", "damaged", "--output", "report.html").succeed();
    assertThat(folder.resolve("report.html")).content().contains("10,120", "pass_a.bin");
  }

  @Test
  void runsWithoutAWritableCache() throws Exception {
    process(home.resolve("README.md"), "uncached").succeed();
    assertThat(folder.resolve("uncached/l0_packets")).isNotEmptyDirectory();
  }
}
