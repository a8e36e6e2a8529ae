package pdgs.instruments.earthcare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.testing.Products;

/** Service 5, on bytes worked out from section 4.5 and table B.2-21. */
class EventsTest {
  private static final String TC_HEX = "18bc c123 0009 19 08 8c 04";
  private static final String TC =
      "tc_version: 0, tc_type: 1, tc_data_field_header_flag: true, tc_apid: 188, tc_process_id: 11,"
          + " tc_process_name: AOCS, tc_pcat: 12, tc_sequence_flags: 3, tc_sequence_count: 291,"
          + " tc_packet_length: 9, tc_secondary_header_flag: false, tc_pus_version: 1, tc_ack: 9,"
          + " tc_service_type: 8, tc_service_subtype: 140, tc_source_id: 4}";
  private static final String MTL_HEX = "07 54ed0c80 8000" + TC_HEX;
  private static final String MTL =
      ", discarded_mtl_tc: {sub_schedule_id: 7, execution_gps_ns: 1424821376500000000, " + TC;
  private static final String OPS_HEX = "06 000010e1 4e20" + TC_HEX;
  private static final String OPS =
      ", discarded_ops_tc: {sub_schedule_id: 6, orbit_number: 4321, orbit_angle: 2.0, " + TC;

  private static Products products;

  private static HexReport event(int subtype, int id, String name, String hex, String groups) {
    return new HexReport(
        "tm_event",
        0xA7,
        5,
        subtype,
        "%04x %s".formatted(id, hex),
        "event_id: %d%s, severity: %d, severity_name: %s%s"
            .formatted(
                id,
                name.isEmpty() ? "" : ", event_name: " + name,
                subtype,
                List.of("normal", "low", "medium", "high").get(subtype - 1),
                groups));
  }

  static List<HexReport> reports() {
    return List.of(
        event(1, 0x2709, "EID_MTL_TC_RELEASE_DIS", MTL_HEX, MTL),
        event(3, 0xA701, "EID_MTL_TTC_OVERDUE", MTL_HEX, MTL),
        event(1, 0x270B, "EID_OPS_TC_RELEASE_DIS", OPS_HEX, OPS),
        event(3, 0xA70A, "EID_OPS_TC_OVERDUE", OPS_HEX, OPS),
        event(
            4,
            0xE702,
            "EID_CYCLIC_OVERRUN",
            "00000009 414f4353 00000002",
            ", cyclic_overrun: {task_id: 9, task_name: AOCS, n_tasks: 2}"),
        event(
            2,
            0x6704,
            "EID_MON_ID_IN_LIMITS",
            "00000003 00010002 a1a2a3a4a5a6a7a8 00000005",
            ", in_limits: {monitoring_id: 3, parameter_id: 65538, parameter_value: xA1xA2xA3xA4xA5xA6xA7xA8,"
                + " check_status: 5, check_status_name: above_limit}"),
        event(
            3,
            0xA706,
            "EID_ACTION_TRIG",
            "0102 000d" + TC_HEX,
            ", triggered_action: {event_action_id: 258, process_id: 13, process_name: PFCT, " + TC),
        event(
            3,
            0xA707,
            "EID_OBCS_FAIL",
            "00000004 00000005 00000006",
            ", failed_obcs: {obcs_id: 4, step_number: 5, directive_id: 6}"),
        event(
            2,
            0x6708,
            "EID_OBCS_STOP_ALL",
            "0309" + "00".repeat(17) + "ff",
            ", stopped_obcs_ids: [3, 9, " + "0, ".repeat(17) + "255]"),
        // Parameters that are missing, short, long, and of an unknown event.
        event(4, 0xE702, "EID_CYCLIC_OVERRUN", "", ""),
        event(4, 0xE702, "EID_CYCLIC_OVERRUN", "00000009 414f4353 000000", ""),
        event(4, 0xE702, "EID_CYCLIC_OVERRUN", "00000009 414f4353 00000002 01", ""),
        event(1, 0x0421, "", "00000009 414f4353 00000002", ""),
        new HexReport(
            "tm_event_occurrences",
            0xA3,
            5,
            130,
            "01 0002 8a e702 0103 44 c021 0007",
            "sgm_id: 1, sgm_name: SGM_A, neid: 2, events: [{process_id: 10, process_name: DMS, event_id: 59138,"
                + " event_name: EID_CYCLIC_OVERRUN, occurrence: 259},"
                + " {process_id: 68, process_name: MSI, event_id: 49185, occurrence: 7}]"),
        new HexReport(
            "tm_disabled_events",
            0xA3,
            5,
            134,
            "0002 a707 0021",
            "neid: 2, events: [{event_id: 42759, event_name: EID_OBCS_FAIL}, {event_id: 33}]"));
  }

  @BeforeAll
  static void process(@TempDir Path folder) {
    products = HexReport.process(folder, reports());
  }

  @ParameterizedTest
  @MethodSource("reports")
  void decodes(HexReport report) {
    int count = reports().indexOf(report);
    assertThat(HexReport.decoded(products, report.table(), count).split(", parameters: ", -1)[0])
        .isEqualTo(report.columns());
    if (report.table().equals("tm_event")) {
      assertThat(
              products.row("select hex(parameters) from $tm_event where sequence_count = " + count))
          .isEqualToIgnoringCase(report.hex().substring(4).replace(" ", ""));
    }
  }
}
