package pdgs.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import pdgs.testing.Cli;

/** A small archive over several days, from which stores can be held back. */
record Archive(Path folder) {
  /** Simulates a stretch, and returns its store, which is not yet in the archive. */
  Path simulate(String name, String start, String duration) {
    Path made = folder.resolveSibling("made-" + name);
    Cli.ok(
        "simulate",
        "--output",
        made,
        "--start",
        start,
        "--duration",
        duration,
        "--seed",
        name.hashCode());
    try (Stream<Path> stores = Files.list(made.resolve("archive"))) {
      return Files.move(stores.findFirst().orElseThrow(), made.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path add(Path store) {
    try {
      return Files.copy(store, Files.createDirectories(folder).resolve(store.getFileName()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
