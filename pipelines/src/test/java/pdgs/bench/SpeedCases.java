package pdgs.bench;

import static pdgs.bench.Bench.PDGS;
import static pdgs.bench.Bench.print;
import static pdgs.bench.Bench.size;
import static pdgs.bench.Run.run;
import static pdgs.bench.Stores.apid;
import static pdgs.bench.Stores.join;
import static pdgs.bench.Stores.packets;
import static pdgs.bench.Stores.write;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** The jobs on clean data, against their peers. */
record SpeedCases(Bench bench) {
  /** The simulated instruments' bytes a second. */
  private static final double SCIENCE_RATE = 178_540;

  private static final int RECEIVER = 772;

  /** It names no date, so only the row groups' statistics can spare it the other days. */
  private static final String ONE_HOUR =
      """
      select count(*), avg(columns('^(latitude|longitude|height)$')) from l1_attitude_orbit
      where time >= '2025-03-05 12:00:00' and time < '2025-03-05 13:00:00'
      """;

  void small() throws Exception {
    print(
        "Three-minute reference archive: %s",
        bench
            .compare(
                List.of(
                    bench.process(
                        Path.of(PDGS).resolveSibling("testdata/reference/nominal/archive"))))
            .get(0));
  }

  /** {@code peer} is a shell command, or empty. */
  void housekeeping(int days, String peer) throws Exception {
    Path archive = bench.simulate(days + "d", "--duration", days + "d");
    List<List<String>> commands = new ArrayList<>(List.of(bench.mounted("process", archive)));
    if (!peer.isEmpty()) {
      commands.add(List.of("sh", "-c", peer + " \"$0\"", archive.toString()));
    }
    List<Run> runs = bench.compare(commands);
    Run ours = runs.get(0);
    print(
        "Housekeeping, %d d, %d MB: %s; products %.2f times the input; peak memory %d MiB",
        days,
        size(archive) / 1_000_000,
        ours,
        (double) size(bench.products()) / (double) size(archive),
        ours.peakKb() / 1024);
    if (!peer.isEmpty()) {
      print("  the peer: %s; ratio %.2f", runs.get(1), ours.against(runs.get(1)));
    }
    if (days > 1) {
      List<Run> queries = bench.compare(List.of(bench.query(ONE_HOUR), bench.query("select 1")));
      print("  a query of one hour: %s; a query of nothing: %s", queries.get(0), queries.get(1));
    }
  }

  void smallHeap() throws Exception {
    Path archive = bench.simulate("10d", "--duration", "10d");
    Run run =
        bench
            .compare(List.of(under(bench.mounted("process", archive), "env", "JAVA_OPTS=-Xmx512m")))
            .get(0);
    print("Ten days in a heap of 512 MiB: %s; peak memory %d MiB", run, run.peakKb() / 1024);
  }

  /** Java takes its number of workers from the cores that it may use. */
  void cores() throws Exception {
    Path archive = bench.simulate("3d", "--duration", "3d");
    for (String runner : List.of("DirectRunner", "FlinkRunner")) {
      List<String> job = bench.mounted("process", archive, "--runner=" + runner);
      List<Run> runs =
          bench.compare(
              List.of(under(job, "taskset", "-c", "0"), under(job, "taskset", "-c", "0,1")));
      print(
          "Three days, %s: %s on one core, %s on two; gain %.2f",
          runner, runs.get(0), runs.get(1), runs.get(0).against(runs.get(1)));
    }
  }

  private static List<String> under(List<String> command, String... wrapper) {
    return Bench.concat(List.of(wrapper), command.toArray(String[]::new));
  }

  void science(String gigabytes) throws Exception {
    Path archive =
        bench.simulate(
            "science-" + gigabytes,
            "--science",
            "--duration",
            Math.round(Double.parseDouble(gigabytes) * 1e9 / SCIENCE_RATE) + "s");
    List<Run> runs =
        bench.compare(
            List.of(
                List.of("zstd", "-1", "-T2", "-c", "-r", archive.toString()),
                bench.mounted("daily", archive)));
    double megabytes = size(archive) / 1e6;
    print(
        "Science with its geolocation, %.0f MB: %s, %.0f MB/s; products %.2f times the input",
        megabytes,
        runs.get(1),
        megabytes / runs.get(1).seconds(),
        (double) size(bench.products()) / (double) size(archive));
    print(
        "  zstd -1 -T2: %s; our rate is 1/%.1f of its",
        runs.get(0), runs.get(1).against(runs.get(0)));
  }

  /** A day in which the receiver is silent for 30 minutes, ten times, and the same day whole. */
  void outages() throws Exception {
    Path whole = bench.simulate("1d", "--duration", "1d");
    Path cut = Files.createDirectories(bench.work().resolve("outages"));
    write(
        cut.resolve("store"),
        packets(whole).stream()
            .filter(
                packet ->
                    apid(packet) != RECEIVER || ByteBuffer.wrap(packet).getInt(10) % 8640 >= 1800)
            .toList());
    List<Run> runs =
        bench.compare(List.of(bench.process(whole), bench.process(cut, "--max-gap", "3600")));
    print(
        "A day with ten outages: %s; without: %s; ratio %.2f",
        runs.get(1), runs.get(0), runs.get(1).seconds() / runs.get(0).seconds());
  }

  void fastTrackers() throws Exception {
    Path slow = bench.simulate("9h", "--duration", "9h");
    Path fast = slow.resolveSibling("fast");
    FastTrackers.write(packets(slow), fast);
    Run run = bench.compare(List.of(bench.mounted("process", fast))).get(0);
    print(
        "Two trackers at 100 Hz for 9 hours, %d MB: %s; peak memory %d MiB",
        size(fast) / 1_000_000, run, run.peakKb() / 1024);
  }

  /** What the kernel counts of a run, against what must be read and written. */
  void bytes() throws Exception {
    Path archive = bench.simulate("science-3h", "--science", "--duration", "3h");
    Run run = bench.compare(List.of(bench.mounted("daily", archive))).get(0);
    print(
        "Three hours of science: reads %.2f times its input, and writes %.2f times its products",
        (double) run.bytesRead() / (double) size(archive),
        (double) run.bytesWritten() / (double) size(bench.products()));
  }

  void cadus() throws Exception {
    Path store =
        join(
            bench.simulate("cadu", "--science", "--format", "cadu", "--duration", "80m"),
            "science");
    Run run = bench.compare(List.of(bench.process(store))).get(0);
    print(
        "CADUs, %d MB: %s, %.0f Mbit/s",
        size(store) / 1_000_000, run, 8 * size(store) / 1e6 / run.seconds());
  }

  /**
   * Each kind of damage at two sizes, after a few packets so that the run has something to publish.
   */
  void damage() throws Exception {
    Path clean = bench.simulate("clean", "--duration", "65120s");
    byte[] packets =
        Files.readAllBytes(
            Path.of(PDGS).resolveSibling("testdata/reference/leap/archive/hk_store.bin"));
    byte[] noise = new byte[1_000_000];
    byte[] nearMisses = HexFormat.of().parseHex("0a56c000fff01003".repeat(noise.length / 8));
    Random random = new Random(1);
    List<List<String>> commands = new ArrayList<>(List.of(bench.process(clean)));
    for (String name :
        List.of("noise-100", "noise-200", "misses-100", "misses-200", "zeros-1000")) {
      try (OutputStream out = Files.newOutputStream(bench.work().resolve(name))) {
        out.write(packets);
        for (int megabytes = Integer.parseInt(name.replaceFirst(".*-", ""));
            megabytes > 0;
            megabytes--) {
          random.nextBytes(noise);
          out.write(
              name.startsWith("noise")
                  ? noise
                  : name.startsWith("zeros") ? new byte[noise.length] : nearMisses);
        }
      }
      commands.add(bench.process(bench.work().resolve(name)));
    }
    List<Run> runs = bench.compare(commands);
    print("A clean store, 100 MB: %s", runs.get(0));
    print(
        "  random bytes: %s, ratio %.2f; 200 MB: %s",
        runs.get(1), runs.get(1).seconds() / runs.get(0).seconds(), runs.get(2));
    print(
        "  near-miss headers: %s, ratio %.2f; 200 MB: %s",
        runs.get(3), runs.get(3).seconds() / runs.get(0).seconds(), runs.get(4));
    print("  1,000 MB of zeros: %s", runs.get(5));
  }
}
