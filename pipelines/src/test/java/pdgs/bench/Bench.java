package pdgs.bench;

import static pdgs.bench.Run.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What every case needs: a folder for its inputs, and a way to time commands side by side. */
record Bench(Path work, int runs) {
  static final String PDGS = System.getProperty("pdgs");

  Path products() {
    return work.resolve("products");
  }

  Path simulate(String name, String... arguments) throws Exception {
    Path folder = work.resolve(name);
    if (!Files.exists(folder)) {
      run(
          Stream.concat(
                  Stream.of(PDGS, "simulate", "--output", folder.toString()), Stream.of(arguments))
              .toList());
    }
    return folder.resolve("archive");
  }

  List<String> process(Path input, String... more) {
    return job("process", input, products(), more);
  }

  /** A job with the simulator's mission, which has a mounting, so that every table is written. */
  List<String> mounted(String command, Path archive, String... more) {
    return concat(
        job(command, archive, products(), more),
        "--mission",
        archive.resolveSibling("mission.yaml").toString());
  }

  static List<String> job(String command, Path input, Path output, String... more) {
    return concat(
        List.of(PDGS, command, "--input", input.toString(), "--output", output.toString()), more);
  }

  static List<String> concat(List<String> words, String... more) {
    return Stream.concat(words.stream(), Stream.of(more)).toList();
  }

  List<String> query(String sql) {
    return List.of(PDGS, "query", products().toString(), sql);
  }

  /**
   * Runs the commands in turn, several times round, so that a slow spell of the machine falls on
   * all alike.
   */
  List<Run> compare(List<List<String>> commands) throws Exception {
    List<List<Run>> all = commands.stream().<List<Run>>map(command -> new ArrayList<>()).toList();
    for (int round = 0; round < runs; round++) {
      for (int i = 0; i < commands.size(); i++) {
        if (commands.get(i).contains("--input")) {
          run(List.of("rm", "-rf", products().toString()));
        }
        all.get(i).add(run(commands.get(i)));
      }
    }
    return all.stream().map(Run::median).toList();
  }

  static long size(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not in the JDK.
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
