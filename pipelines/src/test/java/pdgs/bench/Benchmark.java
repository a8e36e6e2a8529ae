package pdgs.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/**
 * Times pdgs as whole processes. It uses the JDK alone, so that benchmarks/run can start it from
 * source.
 */
public final class Benchmark {
  private Benchmark() {}

  public static void main(String[] args) throws Exception {
    Path work = Files.createTempDirectory("pdgs-benchmark");
    String pdgs = System.getProperty("pdgs");
    seconds(pdgs, "simulate", "--output", work + "/day", "--duration", "1d");
    double[] runs = new double[3];
    for (int i = 0; i < runs.length; i++) {
      runs[i] = seconds(pdgs, "process", "--input", work + "/day", "--output", work + "/products");
    }
    Arrays.sort(runs);
    System.out.printf(
        Locale.ROOT, "One day of housekeeping: %.1f s (%.1f to %.1f)%n", runs[1], runs[0], runs[2]);
    seconds("rm", "-r", work.toString());
  }

  private static double seconds(String... command) throws Exception {
    long start = System.nanoTime();
    if (new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor()
        != 0) {
      throw new IllegalStateException(String.join(" ", command) + " failed");
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
