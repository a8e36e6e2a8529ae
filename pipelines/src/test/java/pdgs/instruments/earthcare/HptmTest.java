package pdgs.instruments.earthcare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** High-priority telemetry, on bytes worked out from table B.1-5. */
class HptmTest {
  private static final String BOARD =
      "{obt: %d, obt_gps_ns: %<d000000000, obc_status: %d, cpdm_selector_status: %d,"
          + " cpdm_selector_interface_status: %d, frame_analysis_report: %d, cpdu_status_ground: %d,"
          + " cpdu_status_pm_rm: %d, alarm_status: %d, last_reconfiguration_obt: %d,"
          + " last_reconfiguration_alarm_status: %d, last_reconfiguration_attempt_index: %d,"
          + " last_reconfiguration_obc_status: %d, pm_a_boot_report: %d, pm_a_ram_test_result: %d,"
          + " pm_b_boot_report: %d, pm_b_ram_test_result: %d}";

  @Test
  void decodesBothBoards(@TempDir Path folder) {
    byte[] packet =
        Wire.hex(
            """
            2025 c007 008b 8000 0000 0001 0001 0000 0002
            54ed0c80 00000001 00000002 00000003 00000004 00000005 00000006 00000007
            00000008 00000009 0000000a 0000000b 0000000c 0000000d 0000000e 0000000f
            54ed0c81 00000011 00000012 00000013 00000014 00000015 00000016 00000017
            00000018 00000019 0000001a 0000001b 0000001c 0000001d 0000001e 8000001f
            """);
    byte[] timed = Wire.pus(0xA7, 0, HexReport.SECONDS, 5, 1, Wire.hex("0021"));
    Products products = Cli.processPackets(folder, List.of(timed, packet));
    assertThat(HexReport.decoded(products, "tm_hptm", 7))
        .isEqualTo(
            "rsa_status_a: 140737488355329, rsa_status_b: 4294967298, ttrm_a: "
                + BOARD.formatted(1424821376, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
                + ", ttrm_b: "
                + BOARD.formatted(
                    1424821377,
                    17,
                    18,
                    19,
                    20,
                    21,
                    22,
                    23,
                    24,
                    25,
                    26,
                    27,
                    28,
                    29,
                    30,
                    2147483679L));
  }
}
