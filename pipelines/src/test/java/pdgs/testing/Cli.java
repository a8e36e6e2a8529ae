package pdgs.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pdgs.cli.Main;
import pdgs.text.Json;

/** One run of the command, in this process. */
public record Cli(int status, String out, String err) {
  public static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Cli(status, out.toString(), err.toString());
  }

  public static Cli ok(Object... args) {
    Cli run = run(args);
    assertThat(run.status).as(run.err).isZero();
    return run;
  }

  /** Runs {@code process}, which must succeed, and opens its products. */
  public static Products process(Object input, Path output, Object... options) {
    return new Products(
        output,
        ok(
            Stream.concat(
                    Stream.of("process", "--input", input, "--output", output),
                    Arrays.stream(options))
                .toArray()));
  }

  /** Processes some packets as one store, in a fresh folder below {@code parent}. */
  public static Products processPackets(Path parent, List<byte[]> packets, Object... options) {
    try {
      Path folder = Files.createTempDirectory(parent, "run");
      return process(
          Files.write(folder.resolve("store.bin"), Wire.concat(packets.toArray(byte[][]::new))),
          folder.resolve("products"),
          options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts an expected failure: its status, and one or two lines that hold these words. */
  public void assertFails(int expected, String... words) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(out)
        .matches(
            text ->
                text.isEmpty()
                    || Json.parse(text.getBytes(UTF_8)).path("exit_status").asInt() == expected);
    assertThat(err.lines().filter(line -> !line.matches("\\w+: \\d+%"))).hasSizeBetween(1, 2);
    assertThat(err).contains(words);
  }
}
