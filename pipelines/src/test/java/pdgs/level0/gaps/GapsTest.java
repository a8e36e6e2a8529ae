package pdgs.level0.gaps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.Part;
import pdgs.table.PartWriter;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** Each case is an APID of its own, in one run. */
class GapsTest {
  private static final double START = 1_424_822_400;
  private static final List<byte[]> PACKETS = new ArrayList<>();

  private static Products products;

  private static void send(
      int apid, int firstCount, double firstSecond, int packets, double period) {
    for (int i = 0; i < packets; i++) {
      PACKETS.add(
          Wire.pus(apid, firstCount + i, START + firstSecond + i * period, 250, 1, new byte[1]));
    }
  }

  /** At 10 Hz, 30 packets, an outage, and 30 more. */
  private static void outage(int apid, int lost) {
    send(apid, 16_370, 0, 30, 0.1);
    send(apid, 16_400 + lost, (30 + lost) * 0.1, 30, 0.1);
  }

  @BeforeAll
  static void run(@TempDir Path folder) {
    int[] lost = {0, 1, 16_383, 16_384, 16_385, 2 * 16_384, 900_000, 16_368};
    for (int i = 0; i < lost.length; i++) {
      outage(1 + i, lost[i]);
    }
    send(20, 5000, 0, 30, 0.1);
    send(20, 0, 45, 30, 0.1);
    send(21, 5000, 0, 30, 0.1);
    send(21, 2, 4000, 30, 0.1);
    send(22, 0, 0, 30, 0.1);
    send(22, 30, 2400, 30, 0.1);
    send(23, 0, 0, 5, 0.01);
    send(23, 5, 163.84 + 0.05, 5, 0.01);
    send(24, 16_380, 0, 8, 0);
    for (int second :
        IntStream.concat(IntStream.range(0, 40), IntStream.range(6040, 6080)).toArray()) {
      send(25, 3 * second, second + 0.62, 3, 0.02);
    }
    send(26, 0, 0, 10, 23.7);
    send(26, 10, (10 + 16_384) * 23.7, 10, 23.7);
    send(27, 0, 0, 3, 1);
    PACKETS.add(Wire.pusSinceBoot(27, 3, 1, 250, 1, new byte[1]));
    send(27, 4, 4, 3, 1);
    send(28, 0, 0, 3, 1);
    PACKETS.add(Wire.pus(28, 2, START + 2, 250, 1, new byte[] {9}));
    send(28, 3, 3, 3, 1);
    send(29, 0, 0, 3, 1);
    send(29, 3, 4.01, 2, -0.01);
    send(29, 5, 5, 3, 1);
    PACKETS.add(Wire.pusSinceBoot(30, 7, 1, 250, 1, new byte[1]));
    PACKETS.add(Wire.pusSinceBoot(30, 10, 2, 250, 1, new byte[1]));
    send(31, 7000, 100, 50, 1);
    send(31, 7050, 130, 50, 1);
    send(32, 9000, 0, 50, 1);
    send(32, 12_000, 50, 50, 1);
    products = Cli.processPackets(folder, PACKETS);
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1  | ''     | a wrap is no gap
      2  | 1      | one packet
      3  | 16383  | the same count again, a turn later
      4  | 16384  | exactly one turn, which the counter does not show
      5  | 16385  | a turn and one
      6  | 32768  | exactly two turns
      7  | 900000 | more than a day
      8  | 16368  | an outage that ends at count zero is no restart
      20 | null   | a restart
      21 | null   | a restart after a long silence, its first packets lost
      22 | ''     | a pause is no loss
      23 | ''     | bursts of events have no rhythm to hide a turn in
      24 | ''     | equal times across the wrap
      25 | 18000  | three reports on one APID
      26 | 16384  | a slow report
      27 | ''     | a packet stamped since boot keeps its place
      28 | ''     | equal time and count with different bytes
      29 | ''     | stamps slightly out of order
      30 | 2      | untimed packets follow file order
      """)
  void missingPackets(int apid, String expected, String why) {
    assertThat(
            String.join(
                " ", products.rows("select missing_packets from $l0_gaps where apid = " + apid)))
        .as(why)
        .isEqualTo(expected);
  }

  @Test
  void breaksThatAreNoLossHaveTheirKinds() {
    assertThat(
            products.rows(
                "select apid, kind, sequence_count from $l0_gaps where missing_packets is null order by 1"))
        .containsExactly("20 restart 0", "21 restart 2", "31 time_jump 7050", "32 unknown 12000");
    assertThat(products.rows("select distinct kind from $l0_gaps where missing_packets > 0"))
        .containsExactly("loss");
    assertThat(products.run().out())
        .contains("2 counter restarts, 1 time jump, 1 break of unknown kind");
  }

  @Test
  void theReportTellsTheKindsApartAlsoAmongDaysOfAnEarlierRelease(@TempDir Path folder)
      throws IOException {
    Path output = folder.resolve("products");
    writeEarlierGaps(folder, Files.createDirectories(output.resolve("l0_gaps/date=2025-02-01")));
    assertThat(report(output)).contains("7 packets lost, 1 restart<");

    Path day = Path.of("l0_gaps/date=2025-03-01/part-00000.parquet");
    Files.createDirectories(output.resolve(day).getParent());
    Files.copy(products.root().resolve(day), output.resolve(day));
    assertThat(report(output)).contains(", 3 restarts, 1 time jump, 1 unknown break<");
  }

  /** A loss and a restart, in the columns that the table had before it had a kind. */
  private static void writeEarlierGaps(Path scratch, Path day) throws IOException {
    Schema schema =
        SchemaBuilder.record("pdgs.avro.Level0Gap")
            .fields()
            .optionalLong("gps_ns")
            .requiredInt("apid")
            .optionalLong("previous_gps_ns")
            .optionalLong("missing_packets")
            .endRecord();
    TableWriter table = new TableWriter(new Table("l0_gaps", schema));
    for (long missing : new long[] {7, -1}) {
      table.number("gps_ns").addNull();
      table.number("apid").add(5);
      table.number("previous_gps_ns").addNull();
      table.number("missing_packets").addUnless(missing, -1);
      table.endRow();
    }
    Part part =
        PartWriter.alone(table, new Scratch(Location.of(scratch.toString()), false), 0, 0).get(0);
    Files.move(Path.of(part.file().path()), day.resolve("part-00000.parquet"));
  }

  private static String report(Path products) throws IOException {
    Path page = products.resolve("page.html");
    Cli.ok("report", products, "--output", page);
    return Files.readString(page);
  }

  @Test
  void everyDistinctPacketIsKept() {
    assertThat(products.number("select count(*) from $l0_packets")).isEqualTo(PACKETS.size());
  }
}
