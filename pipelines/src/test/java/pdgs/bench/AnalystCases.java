package pdgs.bench;

import static pdgs.bench.Bench.PDGS;
import static pdgs.bench.Bench.print;
import static pdgs.bench.Run.run;
import static pdgs.bench.Stores.later;
import static pdgs.bench.Stores.packets;
import static pdgs.bench.Stores.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What analysts ask of products, and of a large database. */
record AnalystCases(Bench bench) {
  /** What an analyst asks of a month of products, which are kept for the next time. */
  void month() throws Exception {
    Path month = bench.work().resolve("month");
    if (!Files.exists(month)) {
      Path archive = bench.simulate("30d", "--duration", "30d");
      run(
          Bench.job(
              "process",
              archive,
              month,
              "--mission",
              archive.resolveSibling("mission.yaml").toString()));
    }
    Instant start = Instant.parse("2025-03-01T00:00:00Z");
    Path times =
        Files.write(
            bench.work().resolve("times.txt"),
            new Random(1)
                .longs(1_000_000, 0, 30 * 86_400_000L)
                .mapToObj(ms -> start.plusMillis(ms).toString())
                .toList());
    List<Run> runs =
        bench.compare(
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
                    bench.work().resolve("roll.png").toString())));
    print(
        "A month: a million times located: %s; one: %s; a column at 10 Hz plotted: %s",
        runs.get(0), runs.get(1), runs.get(2));
  }

  /**
   * A SCOS-2000 database of 5,000 packets with ten parameters each, a third of them on curves and a
   * third with text. Every tenth packet comes 1,000 times. A copy has limits on a tenth of the
   * parameters, which one value in a thousand is out of.
   */
  void database() throws Exception {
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
    Path mib = database("mib", tables);
    for (int n = 0; n < 50_000; n += 10) {
      add.accept("ocf", "P" + n + "|1|2|" + (n % 3 == 0 ? "U" : "C"));
      add.accept("ocp", "P" + n + "|1|S|" + List.of("2|4093", "0.004|2", "ON").get(n % 3));
      add.accept("ocp", "P" + n + "|2|H|" + List.of("1|4094", "0.001|3", "ON").get(n % 3));
    }
    Path limited = database("mib-limits", tables);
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
    Path store = bench.work().resolve("mib-store");
    write(store, packets);
    List<Run> runs =
        bench.compare(
            Stream.of(mib, limited)
                .map(
                    each ->
                        bench.process(
                            store, "--mission", "earthcare", "--definitions", each.toString()))
                .toList());
    print(
        "500,000 packets of 500 kinds, by a database of 50,000 parameters: %s; peak memory %d MiB",
        runs.get(0), runs.get(0).peakKb() / 1024);
    print("  with limits on a tenth of them: %s", runs.get(1));
    print(
        "  one parameter by its name: %s",
        bench.compare(List.of(bench.query("select avg(value) from parameter('P100')"))).get(0));
  }

  private Path database(String name, Map<String, StringBuilder> tables) throws IOException {
    Path mib = Files.createDirectories(bench.work().resolve(name));
    for (Map.Entry<String, StringBuilder> table : tables.entrySet()) {
      Files.writeString(mib.resolve(table.getKey() + ".dat"), table.getValue());
    }
    return mib;
  }
}
