package pdgs.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Times pdgs and its peers as whole processes, in turn. It uses the JDK alone, so that
 * benchmarks/run can start it from source.
 */
public final class Benchmark {
  private static final String USAGE =
      """
      Usage: benchmarks/run [--peer COMMAND] [--runs N] [--only CASE,...] [--work DIR] [--science-gb N]
        --peer        a shell command that decodes the folder of stores given after it
        --runs        times to run each command (3)
        --only        some of: small, day, outages, ten, science, cadu, damage, stores, archive, mib, month
        --work        where inputs are made and kept; by default a temporary folder. All cases need 50 GB.
        --science-gb  the size of the science store (5)
      """;

  private static final String PDGS = System.getProperty("pdgs");

  /** The simulated instruments' bytes a second. */
  private static final double SCIENCE_RATE = 178_540;

  private static final int RECEIVER = 772;

  /** It names no date, so only the row groups' statistics can spare it the other days. */
  private static final String ONE_HOUR =
      """
      select count(*), avg(columns('^(latitude|longitude|height)$')) from l1_attitude_orbit
      where time >= '2025-03-05 12:00:00' and time < '2025-03-05 13:00:00'
      """;

  /** One run, or the median of several. */
  private record Run(double seconds, double least, double most, double cpuSeconds, long peakKb) {
    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%.1f s (%.1f to %.1f)", seconds, least, most);
    }
  }

  private final Map<String, String> options;
  private final Path work;
  private final Path products;
  private long dayPeakKb;

  private Benchmark(Map<String, String> options, Path work) {
    this.options = options;
    this.work = work;
    products = work.resolve("products");
  }

  public static void main(String[] args) throws Exception {
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "--peer",
                "",
                "--runs",
                "3",
                "--only",
                "small,day,outages,ten,science,cadu,damage,stores,archive,mib,month",
                "--work",
                "",
                "--science-gb",
                "5"));
    for (int i = 0; i < args.length; i += 2) {
      if (i + 1 == args.length || options.put(args[i], args[i + 1]) == null) {
        usage();
      }
    }
    boolean keep = !options.get("--work").isEmpty();
    Path work =
        keep
            ? Files.createDirectories(Path.of(options.get("--work")))
            : Files.createTempDirectory("pdgs-benchmark");
    Benchmark benchmark = new Benchmark(options, work);
    try {
      run(List.of(PDGS, "--version"));
      for (String name : options.get("--only").split(",", -1)) {
        switch (name) {
          case "small" -> benchmark.small();
          case "day" -> benchmark.housekeeping(1);
          case "outages" -> benchmark.outages();
          case "ten" -> benchmark.housekeeping(10);
          case "science" -> benchmark.science();
          case "cadu" -> benchmark.cadus();
          case "damage" -> benchmark.damage();
          case "stores" -> benchmark.stores();
          case "archive" -> benchmark.archive();
          case "month" -> benchmark.month();
          case "mib" -> benchmark.database();
          default -> usage();
        }
      }
    } finally {
      run(List.of("rm", "-rf", (keep ? benchmark.products : work).toString()));
    }
  }

  private static void usage() {
    System.err.print(USAGE);
    System.exit(2);
  }

  private void small() throws Exception {
    print(
        "Three-minute reference archive: %s",
        compare(
                List.of(
                    process(Path.of(PDGS).resolveSibling("testdata/reference/nominal/archive"))))
            .get(0));
  }

  private void housekeeping(int days) throws Exception {
    Path archive = simulate(days + "d", "--duration", days + "d");
    String peer = options.get("--peer");
    List<Run> runs =
        compare(
            peer.isEmpty()
                ? List.of(process(archive))
                : List.of(
                    List.of("sh", "-c", peer + " \"$0\"", archive.toString()), process(archive)));
    Run ours = runs.get(runs.size() - 1);
    print(
        "Housekeeping, %d d, %d MB: %s; products %.2f times the input; peak memory %d MiB",
        days,
        size(archive) / 1_000_000,
        ours,
        (double) size(products) / (double) size(archive),
        ours.peakKb / 1024);
    if (!peer.isEmpty()) {
      print("  the peer: %s; ratio %.2f", runs.get(0), ours.seconds / runs.get(0).seconds);
    }
    if (days == 1) {
      dayPeakKb = ours.peakKb;
      return;
    }
    if (dayPeakKb > 0) {
      print("  peak memory against one day: %.2f", (double) ours.peakKb / (double) dayPeakKb);
    }
    List<Run> queries = compare(List.of(query(ONE_HOUR), query("select 1")));
    print("  a query of one hour: %s; a query of nothing: %s", queries.get(0), queries.get(1));
  }

  /** What an analyst asks of a month of products, which are kept for the next time. */
  private void month() throws Exception {
    Path month = work.resolve("month");
    if (!Files.exists(month)) {
      Path archive = simulate("30d", "--duration", "30d");
      run(
          List.of(
              PDGS,
              "process",
              "--input",
              archive.toString(),
              "--output",
              month.toString(),
              "--mission",
              archive.resolveSibling("mission.yaml").toString()));
    }
    Instant start = Instant.parse("2025-03-01T00:00:00Z");
    Path times =
        Files.write(
            work.resolve("times.txt"),
            new Random(1)
                .longs(1_000_000, 0, 30 * 86_400_000L)
                .mapToObj(ms -> start.plusMillis(ms).toString())
                .toList());
    List<Run> runs =
        compare(
            List.of(
                List.of(
                    PDGS,
                    "locate",
                    month.toString(),
                    "--times",
                    times.toString(),
                    "--format",
                    "csv"),
                List.of(PDGS, "locate", month.toString(), "--at", "2025-03-15T12:00"),
                List.of(
                    PDGS,
                    "plot",
                    month.toString(),
                    "select time, roll from l1_attitude",
                    "--output",
                    work.resolve("roll.png").toString())));
    print(
        "A month: a million times located: %s; one: %s; a column at 10 Hz plotted: %s",
        runs.get(0), runs.get(1), runs.get(2));
  }

  /** A day in which the receiver is silent for 30 minutes, ten times, and the same day whole. */
  private void outages() throws Exception {
    Path whole = simulate("1d", "--duration", "1d");
    Path cut = Files.createDirectories(work.resolve("outages"));
    write(
        cut.resolve("store"),
        packets(whole).stream()
            .filter(
                packet ->
                    apid(packet) != RECEIVER || ByteBuffer.wrap(packet).getInt(10) % 8640 >= 1800)
            .toList());
    List<Run> runs = compare(List.of(process(whole), process(cut, "--max-gap", "3600")));
    print(
        "A day with ten outages: %s; without: %s; ratio %.2f",
        runs.get(1), runs.get(0), runs.get(1).seconds / runs.get(0).seconds);
  }

  private List<String> query(String sql) {
    return List.of(PDGS, "query", products.toString(), sql);
  }

  private void science() throws Exception {
    String gigabytes = options.get("--science-gb");
    Path store =
        join(
            simulate(
                "science-" + gigabytes,
                "--science",
                "--duration",
                Math.round(Double.parseDouble(gigabytes) * 1e9 / SCIENCE_RATE) + "s"),
            "science");
    List<Run> runs =
        compare(List.of(List.of("zstd", "-1", "-T2", "-c", store.toString()), process(store)));
    double megabytes = size(store) / 1e6;
    print(
        "Science, %.0f MB: %s, %.0f MB/s; products %.2f times the input",
        megabytes,
        runs.get(1),
        megabytes / runs.get(1).seconds,
        (double) size(products) / (double) size(store));
    print(
        "  zstd -1 -T2: %s; our rate is 1/%.1f of its",
        runs.get(0), runs.get(1).seconds / runs.get(0).seconds);
  }

  private void cadus() throws Exception {
    Path store =
        join(simulate("cadu", "--science", "--format", "cadu", "--duration", "80m"), "science");
    Run run = compare(List.of(process(store))).get(0);
    print(
        "CADUs, %d MB: %s, %.0f Mbit/s",
        size(store) / 1_000_000, run, 8 * size(store) / 1e6 / run.seconds);
  }

  /**
   * Each kind of damage at two sizes, after a few packets so that the run has something to publish.
   */
  private void damage() throws Exception {
    Path clean = simulate("clean", "--duration", "65120s");
    byte[] packets =
        Files.readAllBytes(
            Path.of(PDGS).resolveSibling("testdata/reference/leap/archive/hk_store.bin"));
    byte[] noise = new byte[1_000_000];
    byte[] nearMisses = HexFormat.of().parseHex("0a56c000fff01003".repeat(noise.length / 8));
    Random random = new Random(1);
    List<List<String>> commands = new ArrayList<>(List.of(process(clean)));
    for (String name : List.of("noise-100", "noise-200", "misses-100", "misses-200")) {
      try (OutputStream out = Files.newOutputStream(work.resolve(name))) {
        out.write(packets);
        for (int megabytes = name.endsWith("100") ? 100 : 200; megabytes > 0; megabytes--) {
          random.nextBytes(noise);
          out.write(name.startsWith("noise") ? noise : nearMisses);
        }
      }
      commands.add(process(work.resolve(name)));
    }
    List<Run> runs = compare(commands);
    print("A clean store, 100 MB: %s", runs.get(0));
    print(
        "  random bytes: %s, ratio %.2f; 200 MB: %s",
        runs.get(1), runs.get(1).seconds / runs.get(0).seconds, runs.get(2));
    print(
        "  near-miss headers: %s, ratio %.2f; 200 MB: %s",
        runs.get(3), runs.get(3).seconds / runs.get(0).seconds, runs.get(4));
  }

  /** The same packets in one store and in many, at five to a store. */
  private void stores() throws Exception {
    List<byte[]> packets = packets(simulate("stores", "--duration", "6100s"));
    for (int count : new int[] {1000, 10_000, 30_000}) {
      Path one = Files.createDirectories(work.resolve("one-" + count));
      Path many = Files.createDirectories(work.resolve("many-" + count));
      write(one.resolve("store"), packets.subList(0, 5 * count));
      for (int i = 0; i < count; i++) {
        write(
            many.resolve(String.format(Locale.ROOT, "%05d", i)), packets.subList(5 * i, 5 * i + 5));
      }
      List<Run> runs = compare(List.of(process(one), process(many)));
      print(
          "%d packets, processor time: %.1f s in one store, %.1f s in %d; ratio %.2f, %.2f ms more for each store",
          5 * count,
          runs.get(0).cpuSeconds,
          runs.get(1).cpuSeconds,
          count,
          runs.get(1).cpuSeconds / runs.get(0).cpuSeconds,
          1000 * (runs.get(1).cpuSeconds - runs.get(0).cpuSeconds) / count);
    }
  }

  /** One new dump in an indexed archive of 16 a day, each a second of housekeeping. */
  private void archive() throws Exception {
    List<byte[]> second =
        packets(simulate("second", "--start", "2020-01-01T00:30:00", "--duration", "1s"));
    int[] counts = new int[2048];
    second.forEach(packet -> counts[apid(packet)]++);
    List<List<String>> commands = new ArrayList<>();
    for (int count : new int[] {30, 30_000}) {
      Path folder = work.resolve("archive-" + count);
      run(List.of("rm", "-rf", folder.toString()));
      Path archive = Files.createDirectories(folder.resolve("archive"));
      Path waiting = Files.createDirectories(folder.resolve("waiting"));
      for (int i = 0; i < count + Integer.parseInt(options.get("--runs")); i++) {
        int dump = i;
        write(
            (i < count ? archive : waiting).resolve(String.format(Locale.ROOT, "%05d", i)),
            second.stream()
                .map(packet -> later(packet, 5400 * dump, dump * counts[apid(packet)]))
                .toList());
      }
      print(
          "Processing %d dumps: %s",
          count,
          run(
              List.of(
                  PDGS,
                  "process",
                  "--input",
                  archive.toString(),
                  "--output",
                  folder + "/products")));
      commands.add(
          List.of(
              "sh",
              "-c",
              "cd \"$1\" && mv \"waiting/$(ls waiting | head -n 1)\" archive && exec \"$0\" daily --input archive --output products",
              PDGS,
              folder.toString()));
    }
    List<Run> runs = compare(commands);
    print(
        "A new dump among 30: %s; among 30,000: %s; ratio %.2f",
        runs.get(0), runs.get(1), runs.get(1).seconds / runs.get(0).seconds);
  }

  /**
   * A SCOS-2000 database of 5,000 packets with ten parameters each, a third of them on curves and a
   * third with text. Every tenth packet comes 1,000 times.
   */
  private void database() throws Exception {
    Map<String, StringBuilder> tables = new HashMap<>();
    BiConsumer<String, String> add =
        (table, row) ->
            tables
                .computeIfAbsent(table, any -> new StringBuilder())
                .append(row.replace('|', '\t'))
                .append('\n');
    add.accept("pic", "3|25|18|16|-1|0");
    for (int spid = 0; spid < 5000; spid++) {
      add.accept("pid", "3|25|" + (100 + spid % 7) + "|" + spid + "|0|" + spid + "|Packet||-1|18");
      for (int n = 10 * spid; n < 10 * spid + 10; n++) {
        add.accept("plf", "P" + n + "|" + spid + "|" + (20 + 2 * (n % 10)) + "|0");
        add.accept(
            "pcf",
            "P"
                + n
                + "|Parameter "
                + n
                + "|||3|12||||"
                + List.of("N|R|", "N|R|" + n, "S|R|" + n).get(n % 3));
        if (n % 3 == 1) {
          add.accept("caf", n + "||R|U|D|V|3");
          add.accept("cap", n + "|0|0\n" + n + "|999|1\n" + n + "|65535|5");
        } else if (n % 3 == 2) {
          add.accept("txp", n + "|0|0|OFF\n" + n + "|1|65535|ON");
        }
      }
    }
    Path mib = Files.createDirectories(work.resolve("mib"));
    for (Map.Entry<String, StringBuilder> table : tables.entrySet()) {
      Files.writeString(mib.resolve(table.getKey() + ".dat"), table.getValue());
    }
    Random random = new Random(1);
    int[] counts = new int[7];
    List<byte[]> packets = new ArrayList<>();
    for (int i = 0; i < 500_000; i++) {
      int spid = 10 * (i % 500);
      ByteBuffer packet =
          ByteBuffer.allocate(42)
              .putShort((short) (0x864 + spid % 7))
              .putShort((short) (0xC000 | counts[spid % 7]++))
              .putShort((short) 35);
      packet
          .putInt(0x10031900)
          .putInt(1_425_000_000 + i / 50)
          .put((byte) (i % 50))
          .putShort((short) 0)
          .put((byte) 0x10)
          .putShort((short) spid);
      while (packet.remaining() > 2) {
        packet.putShort((short) random.nextInt(4096));
      }
      packets.add(later(packet.array(), 0, 0));
    }
    Path store = work.resolve("mib-store");
    write(store, packets);
    Run run =
        compare(List.of(process(store, "--mission", "earthcare", "--definitions", mib.toString())))
            .get(0);
    print(
        "500,000 packets of 500 kinds, by a database of 50,000 parameters: %s; peak memory %d MiB",
        run, run.peakKb / 1024);
    print(
        "  one parameter by its name: %s",
        compare(List.of(query("select avg(value) from parameter('P100')"))).get(0));
  }

  private static int apid(byte[] packet) {
    return ByteBuffer.wrap(packet).getShort() & 0x7FF;
  }

  /** A later PUS packet: its count, its stamp, the times in it that are near that, and its CRC. */
  private static byte[] later(byte[] packet, int seconds, int counts) {
    ByteBuffer copy = ByteBuffer.wrap(packet.clone());
    copy.putShort(2, (short) (0xC000 | (copy.getShort(2) + counts)));
    long stamp = copy.getInt(10);
    int crc = 0xFFFF;
    for (int at = 0; at < packet.length - 2; at++) {
      if (at + 4 <= packet.length && Math.abs(copy.getInt(at) - stamp) <= 2) {
        copy.putInt(at, copy.getInt(at) + seconds);
      }
      crc ^= (copy.get(at) & 0xFF) << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = ((crc << 1) ^ (crc >= 0x8000 ? 0x1021 : 0)) & 0xFFFF;
      }
    }
    return copy.putShort(packet.length - 2, (short) crc).array();
  }

  private static List<byte[]> packets(Path archive) throws IOException {
    List<byte[]> packets = new ArrayList<>();
    try (Stream<Path> stores = Files.list(archive)) {
      for (Path store : stores.sorted().toList()) {
        for (ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(store));
            bytes.hasRemaining(); ) {
          packets.add(new byte[7 + bytes.getChar(bytes.position() + 4)]);
          bytes.get(packets.get(packets.size() - 1));
        }
      }
    }
    return packets;
  }

  private static void write(Path store, List<byte[]> packets) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(store))) {
      for (byte[] packet : packets) {
        out.write(packet);
      }
    }
  }

  private Path simulate(String name, String... arguments) throws Exception {
    Path folder = work.resolve(name);
    if (!Files.exists(folder)) {
      run(
          Stream.concat(
                  Stream.of(PDGS, "simulate", "--output", folder.toString()), Stream.of(arguments))
              .toList());
    }
    return folder.resolve("archive");
  }

  /** Joins an archive's stores of one kind into a single file. */
  private static Path join(Path archive, String prefix) throws Exception {
    Path store = archive.resolveSibling("store");
    if (!Files.exists(store)) {
      run(
          List.of(
              "sh",
              "-c",
              "cat \"$0\"/$1* > \"$2\" && rm -r \"$0\"",
              archive.toString(),
              prefix,
              store.toString()));
    }
    return store;
  }

  private List<String> process(Path input, String... more) {
    return Stream.concat(
            Stream.of(
                PDGS, "process", "--input", input.toString(), "--output", products.toString()),
            Stream.of(more))
        .toList();
  }

  /**
   * Runs the commands in turn, several times round, so that a slow spell of the machine falls on
   * all alike.
   */
  private List<Run> compare(List<List<String>> commands) throws Exception {
    List<List<Run>> all = commands.stream().<List<Run>>map(command -> new ArrayList<>()).toList();
    for (int round = 0; round < Integer.parseInt(options.get("--runs")); round++) {
      for (int i = 0; i < commands.size(); i++) {
        if (commands.get(i).contains("process")) {
          run(List.of("rm", "-rf", products.toString()));
        }
        all.get(i).add(run(commands.get(i)));
      }
    }
    return all.stream()
        .map(
            runs -> {
              runs.sort(Comparator.comparingDouble(Run::seconds));
              return new Run(
                  runs.get(runs.size() / 2).seconds,
                  runs.get(0).seconds,
                  runs.get(runs.size() - 1).seconds,
                  runs.stream().mapToDouble(Run::cpuSeconds).sorted().toArray()[runs.size() / 2],
                  runs.stream().mapToLong(Run::peakKb).max().orElseThrow());
            })
        .toList();
  }

  private static Run run(List<String> command) throws Exception {
    Path log = Files.createTempFile("pdgs-benchmark", ".log");
    double cpu = childrenCpuSeconds();
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(log.toFile())
            .start();
    long peakKb = 0;
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      peakKb = Math.max(peakKb, peakKb(process.pid()));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    String errors = Files.readString(log);
    Files.delete(log);
    if (process.exitValue() != 0) {
      throw new IllegalStateException(String.join(" ", command) + " failed:\n" + errors);
    }
    return new Run(seconds, seconds, seconds, childrenCpuSeconds() - cpu, peakKb);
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
  private static long peakKb(long pid) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
      return peak.find() ? Long.parseLong(peak.group(1)) : 0;
    } catch (IOException gone) {
      return 0;
    }
  }

  private static long size(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not in the JDK.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
