package pdgs.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import pdgs.testing.Cli;

/** A program in a process of its own, which closing ends. */
record Command(Process process, Path out, Path err) implements AutoCloseable {
  static Command start(Path folder, Map<String, String> environment, Object... words)
      throws IOException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(HADOOP|FLINK|PDGS)_.*|JAVA_(TOOL_OPTIONS|OPTS)"));
    builder.environment().putAll(environment);
    Command command = new Command(builder.start(), out, err);
    // An interrupted build must not leave a cluster behind.
    Runtime.getRuntime().addShutdownHook(new Thread(command::close));
    return command;
  }

  Cli finish() throws IOException, InterruptedException {
    boolean ended = process.waitFor(Integer.getInteger("minutes", 6), TimeUnit.MINUTES);
    close();
    assertThat(ended).as("ended in time: " + Files.readString(err)).isTrue();
    return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** Asserts success, with nothing but progress and our own warnings on standard error. */
  Cli succeed() throws IOException, InterruptedException {
    Cli run = finish();
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err().lines())
        .allMatch(line -> line.matches("\\w+: \\d+%|(building|warning:) .*"));
    return run;
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
