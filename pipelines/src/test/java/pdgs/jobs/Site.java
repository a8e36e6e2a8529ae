package pdgs.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import pdgs.jobs.manifest.Manifest;
import pdgs.storage.Location;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.testing.Products;
import pdgs.text.Json;

/** An archive of three short dumps on three days, and the folder of its products. */
record Site(Path folder) {
  static final String MOUNTED = "extends: earthcare\nstar_trackers: {1: {to_body: [0, 0, 0, 1]}}\n";

  Site {
    for (int day = 1; day <= 3; day++) {
      Location.of(folder.resolve("archive/d" + day).toString())
          .write(Telemetry.store(packets(day)));
    }
  }

  static List<byte[]> packets(int day) {
    return Telemetry.of("2025-03-0" + day + "T12:00:00", 8);
  }

  Path archive() {
    return folder.resolve("archive");
  }

  Path output() {
    return folder.resolve("products");
  }

  Products products() {
    return new Products(output(), null);
  }

  Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) {
    Location.of(folder.resolve(name).toString()).write(bytes);
    return folder.resolve(name);
  }

  void remove(String name) {
    Folders.delete(folder.resolve(name));
  }

  /** A command that takes the folder first. */
  Cli on(String command, Object... options) {
    return Cli.run(Stream.concat(Stream.of(command, output()), Arrays.stream(options)).toArray());
  }

  Cli job(String command, Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of(command, "--output", output(), "--input", archive()),
                Arrays.stream(options))
            .toArray());
  }

  Cli daily(Object... options) {
    Cli run = job("daily", options);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  void configure(Object... options) {
    Cli run = on("configure", options);
    assertThat(run.status()).as(run.err()).isZero();
  }

  /** Each due day of the month, and why. The folder must be left as it was. */
  List<String> due(Object... options) {
    SortedMap<String, String> before = Folders.hashes(output());
    Cli run =
        daily(Stream.concat(Stream.of("--dry-run", "--json"), Arrays.stream(options)).toArray());
    assertThat(Folders.hashes(output())).isEqualTo(before);
    return Json.elements(json(run).path("due"))
        .map(day -> day.path("date").asText().substring(8) + " " + day.path("reason").asText())
        .toList();
  }

  JsonNode manifest(int day) {
    return Manifest.json(
        Location.of(output().resolve("_manifests/date=2025-03-0" + day + ".json").toString()));
  }

  Follower follower() {
    return new Follower(output(), folder.resolve("copy"));
  }

  static JsonNode json(Cli run) {
    return Json.parse(run.out().getBytes(UTF_8));
  }

  static void flip(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
  }
}
