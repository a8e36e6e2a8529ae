package pdgs.bench;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One run of a whole process, or the median of several. */
record Run(
    double seconds,
    double least,
    double most,
    double cpuSeconds,
    long peakKb,
    long bytesRead,
    long bytesWritten) {
  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.1f s (%.1f to %.1f)", seconds, least, most);
  }

  static Run median(List<Run> all) {
    List<Run> runs = all.stream().sorted(Comparator.comparingDouble(Run::seconds)).toList();
    return new Run(
        runs.get(runs.size() / 2).seconds,
        runs.get(0).seconds,
        runs.get(runs.size() - 1).seconds,
        runs.stream().mapToDouble(Run::cpuSeconds).sorted().toArray()[runs.size() / 2],
        runs.stream().mapToLong(Run::peakKb).max().orElseThrow(),
        runs.get(0).bytesRead,
        runs.get(0).bytesWritten);
  }

  double against(Run other) {
    return seconds / other.seconds;
  }

  static Run run(List<String> command) throws Exception {
    Path log = Files.createTempFile("pdgs-benchmark", ".log");
    double cpu = childrenCpuSeconds();
    long read = io("rchar");
    long written = io("wchar");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(log.toFile())
            .start();
    long peakKb = 0;
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      peakKb = Math.max(peakKb, peakKbOf(process.pid()));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    String errors = Files.readString(log);
    Files.delete(log);
    if (process.exitValue() != 0) {
      throw new IllegalStateException(String.join(" ", command) + " failed:\n" + errors);
    }
    return new Run(
        seconds,
        seconds,
        seconds,
        childrenCpuSeconds() - cpu,
        peakKb,
        io("rchar") - read,
        io("wchar") - written);
  }

  /** One of Linux's counts of bytes, for this process and its ended children; zero elsewhere. */
  private static long io(String name) {
    try {
      Matcher count =
          Pattern.compile(name + ": (\\d+)").matcher(Files.readString(Path.of("/proc/self/io")));
      return count.find() ? Long.parseLong(count.group(1)) : 0;
    } catch (IOException notLinux) {
      return 0;
    }
  }

  /** The processor time of all ended children, as Linux reports it; zero elsewhere. */
  private static double childrenCpuSeconds() {
    try {
      String[] fields =
          Files.readString(Path.of("/proc/self/stat")).replaceFirst(".*\\) ", "").split(" ", -1);
      return (Double.parseDouble(fields[13]) + Double.parseDouble(fields[14])) / 100;
    } catch (IOException notLinux) {
      return 0;
    }
  }

  /**
   * The most resident memory so far, as Linux reports it; zero elsewhere, or once the process has
   * gone.
   */
  private static long peakKbOf(long pid) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
      return peak.find() ? Long.parseLong(peak.group(1)) : 0;
    } catch (IOException gone) {
      return 0;
    }
  }
}
