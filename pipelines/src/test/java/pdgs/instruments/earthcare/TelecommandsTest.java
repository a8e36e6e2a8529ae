package pdgs.instruments.earthcare;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.testing.Wire.hex;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

class TelecommandsTest {
  /** 2025-03-02T00:00:00Z, in GPS seconds. */
  private static final long MIDNIGHT = 1_424_908_818;

  private static final int HOUR = 3600;
  private static final List<byte[]> REPORTS = new ArrayList<>();

  @TempDir static Path folder;
  private static Products products;

  /** Each case has a command APID of its own. A failure's fault is 3. */
  private static void report(int tcApid, int count, int source, double seconds, int subtype) {
    String body = "%04x %04x".formatted(0x1800 | tcApid, 0xC000 | count);
    byte[] packet =
        Wire.pus(
            0xB1,
            REPORTS.size(),
            MIDNIGHT + seconds,
            1,
            subtype,
            hex(body + (subtype % 2 == 0 ? "0003" : "")));
    packet[9] = (byte) source;
    REPORTS.add(Wire.withCrc(packet));
  }

  /** Pairs of seconds from midnight and subtype, all with count 5. */
  private static void reports(int tcApid, int... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      report(tcApid, 5, 0, pairs[i], pairs[i + 1]);
    }
  }

  @BeforeAll
  static void run() {
    reports(1, -1, 1, 1, 7);
    reports(2, 0, 7, 0, 1, 100, 1, 101, 8, 200, 2);
    reports(3, -HOUR, 1, HOUR, 1, HOUR + 1, 7, 2 * HOUR, 7, 3 * HOUR, 8);
    reports(4, -7 * HOUR, 1, 6 * HOUR, 7);
    reports(5, -2, 1, -1, 1, 1, 8, 2, 7);
    reports(6, -2, 1, -1, 2, 1, 7);
    report(7, 5, 0, 10, 1);
    report(7, 5, 4, 11, 1);
    report(7, 5, 0, 12, 8);
    report(7, 5, 4, 13, 7);
    // The first command's end is lost, and so is the acceptance of the one a whole turn later.
    for (int count = 0; count < 16_384; count += 512) {
      report(8, count, 0, count / 8.0 - 1000, 1);
    }
    report(8, 0, 0, 1100, 8);
    report(8, 15_872, 0, 1101, 7);
    products = Cli.processPackets(folder, REPORTS);
  }

  private static List<String> rows(int tcApid) {
    return products.rows(
        """
        select outcome, acceptance_gps_ns // 1000000000 - %d, completion_gps_ns // 1000000000 - %d
        from $l1_telecommands where tc_apid = %d and tc_sequence_count in (0, 5, 15872) order by gps_ns
        """
            .formatted(MIDNIGHT, MIDNIGHT, tcApid));
  }

  @Test
  void aCommandAcrossMidnightHasOneRowOnItsFirstDay() {
    assertThat(rows(1)).containsExactly("completed -1 1");
    assertThat(
            products.row(
                "select date, apid, source_id, reports from $l1_telecommands where tc_apid = 1"))
        .isEqualTo("2025-03-01 177 0 2");
  }

  @Test
  void aReusedCountGivesARowEachTime() {
    assertThat(rows(2)).containsExactly("completed 0 0", "failed 100 101", "rejected 200 null");
    assertThat(products.rows("select fault_id, fault_name from $l1_telecommands where tc_apid = 2"))
        .containsExactly("null null", "3 FID_ILLEGAL_TYPE", "3 FID_ILLEGAL_TYPE");
  }

  @Test
  void lostReportsLeaveWhatIsKnown() {
    assertThat(rows(3))
        .containsExactly(
            "accepted -3600 null",
            "completed 3600 3601",
            "completed null 7200",
            "failed null 10800");
    assertThat(rows(4)).containsExactly("accepted -25200 null", "completed null 21600");
    assertThat(products.run().err()).doesNotContain("l1_telecommands");
  }

  @Test
  void onlyCommandsThatRunTogetherUnderOneNameAreAmbiguous() {
    assertThat(rows(5)).containsExactly("completed -2 2", "failed -1 1");
    assertThat(rows(6)).containsExactly("completed -2 1", "rejected -1 null");
    assertThat(rows(7)).containsExactly("failed 10 12", "completed 11 13");
    assertThat(products.rows("select tc_apid from $l1_telecommands where ambiguous"))
        .containsExactly("5", "5");
  }

  @Test
  void reportsAWholeTurnApartAreOfTwoCommands() {
    assertThat(rows(8))
        .containsExactly("accepted -1000 null", "completed 984 1101", "failed null 1100");
  }

  @Test
  @Tag("slow")
  void daysBuiltAloneFromShuffledFilesHaveTheSameRows() throws IOException {
    List<byte[]> shuffled = new ArrayList<>(REPORTS);
    Collections.shuffle(shuffled, new Random(1));
    Path input = Files.createDirectory(folder.resolve("shuffled"));
    for (int i = 0; i < shuffled.size(); i++) {
      Files.write(input.resolve(i + ".bin"), shuffled.get(i));
    }
    Path output = folder.resolve("daily");
    for (String day : List.of("2025-03-02", "2025-03-01")) {
      Cli.ok("daily", "--input", input, "--output", output, "--date", day);
    }
    new Products(output, null).assertSameRowsAs(products);
  }

  @Test
  void anotherMissionNeedsOnlyToNameItsReports() throws IOException {
    Path mission =
        Files.writeString(
            folder.resolve("other.yaml"),
            """
            extends: tgo
            layouts:
              verification:
                match: {service_type: 1}
                fields: [{name: data, type: bytes, size: rest}]
            assemblies: {telecommands: [verification]}
            """);
    List<byte[]> packets = new ArrayList<>();
    for (String report : List.of("01 c001", "03 c001", "05 c001", "06 c001", "03 ffff")) {
      String data =
          "10 01 %s 09 %08x 0000 1b5c %s 0000"
              .formatted(report.substring(0, 2), packets.size(), report.substring(3));
      packets.add(Wire.withCrc(Wire.ccsds(0x0800 | 100, packets.size(), hex(data))));
    }
    assertThat(
            Cli.processPackets(folder, packets, "--mission", mission)
                .rows(
                    "select tc_apid, tc_sequence_count, source_id, outcome, start_gps_ns - gps_ns, reports from $l1_telecommands"))
        .containsExactly("860 1 9 failed 1000000000 3", "860 16383 9 started 0 1");
  }

  @Test
  void aMissionMayStillRemoveABuiltInReport() throws IOException {
    Path mission =
        Files.writeString(
            folder.resolve("less.yaml"),
            "extends: earthcare\nlayouts: {tc_acceptance_success: null}");
    assertThat(
            Cli.processPackets(folder, REPORTS.subList(0, 2), "--mission", mission)
                .row("select outcome from $l1_telecommands"))
        .isEqualTo("completed");
  }
}
