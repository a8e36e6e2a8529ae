package pdgs.bench;

import static pdgs.bench.Bench.PDGS;
import static pdgs.bench.Bench.print;
import static pdgs.bench.Run.run;
import static pdgs.bench.Stores.packets;
import static pdgs.bench.Stores.write;
import static pdgs.bench.Stores.writeDump;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Archives of many stores, or of many days. */
record ArchiveCases(Bench bench) {
  /** The same packets in one store and in many, at five to a store. */
  void stores() throws Exception {
    List<byte[]> packets = packets(bench.simulate("stores", "--duration", "6100s"));
    for (int count : new int[] {1000, 10_000, 30_000}) {
      Path one = Files.createDirectories(bench.work().resolve("one-" + count));
      Path many = Files.createDirectories(bench.work().resolve("many-" + count));
      write(one.resolve("store"), packets.subList(0, 5 * count));
      for (int i = 0; i < count; i++) {
        write(
            many.resolve(String.format(Locale.ROOT, "%05d", i)), packets.subList(5 * i, 5 * i + 5));
      }
      List<Run> runs = bench.compare(List.of(bench.process(one), bench.process(many)));
      print(
          "%d packets, processor time: %.1f s in one store, %.1f s in %d; ratio %.2f, %.2f ms more for each store",
          5 * count,
          runs.get(0).cpuSeconds(),
          runs.get(1).cpuSeconds(),
          count,
          runs.get(1).cpuSeconds() / runs.get(0).cpuSeconds(),
          1000 * (runs.get(1).cpuSeconds() - runs.get(0).cpuSeconds()) / count);
    }
  }

  /** One new dump in an indexed archive of 16 a day, each a second of housekeeping. */
  void archive() throws Exception {
    List<byte[]> second =
        packets(bench.simulate("second", "--start", "2020-01-01T00:30:00", "--duration", "1s"));
    List<List<String>> commands = new ArrayList<>();
    for (int count : new int[] {30, 30_000}) {
      Path folder = bench.work().resolve("archive-" + count);
      run(List.of("rm", "-rf", folder.toString()));
      Path archive = Files.createDirectories(folder.resolve("archive"));
      Path waiting = Files.createDirectories(folder.resolve("waiting"));
      for (int i = 0; i < count + bench.runs(); i++) {
        writeDump(i < count ? archive : waiting, second, i, 5400);
      }
      print(
          "Processing %d dumps: %s",
          count, run(Bench.job("process", archive, folder.resolve("products"))));
      commands.add(dailyWithNextDump(folder));
    }
    List<Run> runs = bench.compare(commands);
    print(
        "A new dump among 30: %s; among 30,000: %s; ratio %.2f",
        runs.get(0), runs.get(1), runs.get(1).seconds() / runs.get(0).seconds());
  }

  private static List<String> dailyWithNextDump(Path folder) {
    return List.of(
        "sh",
        "-c",
        "cd \"$1\" && mv \"waiting/$(ls waiting | head -n 1)\" archive && JAVA_OPTS=-Xmx512m exec \"$0\" daily --input archive --output products",
        PDGS,
        folder.toString());
  }

  /**
   * One new dump after a week of science and after five years: an orbit of housekeeping, and then
   * one with its science.
   */
  void years() throws Exception {
    Path sample =
        bench.simulate("sample", "--science", "--start", "2025-03-01T12:00:00", "--duration", "5m");
    LocalDate last = LocalDate.of(2025, 3, 1);
    List<List<String>> commands = new ArrayList<>();
    for (int days : new int[] {7, 1826}) {
      Path folder = bench.work().resolve("years-" + days);
      run(List.of("rm", "-rf", folder.toString()));
      Path archive = Files.createDirectories(folder.resolve("archive"));
      Path waiting = Files.createDirectories(folder.resolve("waiting"));
      Files.createSymbolicLink(archive.resolve("first"), sample.toAbsolutePath());
      for (int i = 1; i <= 2 * bench.runs(); i++) {
        String name = last.plusDays(i) + (i > bench.runs() ? "-science" : "");
        List<String> orbit =
            List.of("--start", last.plusDays(i) + "T12:00:00", "--duration", "90m");
        Path dump =
            bench.simulate(
                name,
                (i > bench.runs() ? Bench.concat(orbit, "--science") : orbit)
                    .toArray(String[]::new));
        Files.createSymbolicLink(waiting.resolve(name), dump.toAbsolutePath());
      }
      LongArchive.make(archive, folder.resolve("products"), sample, last, days);
      print(
          "%d days, %.1f TB, with an index of %d MB; the first run checks every day: %s",
          days,
          Bench.size(archive) / 1e12,
          Bench.size(folder.resolve("products/_index")) / 1_000_000,
          run(
              Bench.concat(
                  List.of("env", "JAVA_OPTS=-Xmx512m"),
                  Bench.job("daily", archive, folder.resolve("products")).toArray(String[]::new))));
      commands.add(dailyWithNextDump(folder));
    }
    for (String dump : List.of("housekeeping", "science")) {
      List<Run> runs = bench.compare(commands);
      print(
          "A new dump of %s, in 512 MiB: %s after a week, %s after five years; ratio %.2f",
          dump, runs.get(0), runs.get(1), runs.get(1).against(runs.get(0)));
    }
  }

  /**
   * The three jobs from an empty folder: on 300 days of ten seconds each, and on three whole days.
   */
  void jobs() throws Exception {
    Path tenSeconds = bench.simulate("10s", "--start", "2025-03-01T12:00:00", "--duration", "10s");
    Path sparse = Files.createDirectories(tenSeconds.resolveSibling("sparse"));
    List<byte[]> packets = packets(tenSeconds);
    for (int day = 0; day < 300; day++) {
      writeDump(sparse, packets, day, 86_400);
    }
    compareJobs("300 sparse days", sparse);
    compareJobs("Three whole days", bench.simulate("3d", "--duration", "3d"));
  }

  private void compareJobs(String name, Path archive) throws Exception {
    List<Run> runs =
        bench.compare(
            List.of(
                bench.mounted("process", archive),
                bench.mounted("daily", archive),
                bench.mounted("campaign", archive, "--from", "2025-03-01", "--to", "2025-12-31")));
    print(
        "%s: process %s; daily %s, ratio %.2f; campaign %s, ratio %.2f",
        name,
        runs.get(0),
        runs.get(1),
        runs.get(1).against(runs.get(0)),
        runs.get(2),
        runs.get(2).against(runs.get(0)));
  }
}
