package pdgs.instruments.earthcare;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.instruments.earthcare.TableReport.TC_A;
import static pdgs.instruments.earthcare.TableReport.TC_B;
import static pdgs.instruments.earthcare.TableReport.bare;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.testing.Products;

/** EarthCARE's reports on scheduling, monitoring, forwarding, storage, tests and event actions. */
class Services11To19Test {
  /**
   * A report with no data; then a count too large, a telecommand cut short, and one whose length is
   * less than its headers.
   */
  private static final List<TableReport> OTHERS =
      List.of(
          bare(17, 2, ""),
          bare(15, 152, "02 03 00040000 01 05"),
          bare(11, 10, "0001 03 01 00 54ed0f00 8000" + TC_A + "6162"),
          bare(19, 131, "0d e702 01  18bc c123 0000 11 08 01 04"));

  private static Products products;

  @BeforeAll
  static void process(@TempDir Path folder) {
    products = TableReport.process(folder, OTHERS, reports());
  }

  static List<TableReport> reports() {
    return List.of(
        new TableReport(
            11,
            10,
            "tm_detailed_schedule",
            "0002 03 01 00 54ed0f00 8000"
                + TC_A
                + "61626364  04 00 01 54ed0f01 4000"
                + TC_B
                + "6566",
            """
            {commands: [{sub_schedule_id: 3, sub_schedule_status: true, prid_status: false,
              time_tag_gps_ns: 1424822016500000000, tc: {$A, data: abcd}},
              {sub_schedule_id: 4, sub_schedule_status: false, prid_status: true,
              time_tag_gps_ns: 1424822017250000000, tc: {$B, data: ef}}]}
            """),
        new TableReport(
            11,
            13,
            "tm_summary_schedule",
            "0002 05 00 01 54ed0f02 c000" + TC_B + "06 01 00 54ed0f03 2000" + TC_A,
            """
            {commands: [{sub_schedule_id: 5, sub_schedule_status: false, prid_status: true,
              time_tag_gps_ns: 1424822018750000000, tc: {$B}},
              {sub_schedule_id: 6, sub_schedule_status: true, prid_status: false,
              time_tag_gps_ns: 1424822019125000000, tc: {$A}}]}
            """),
        new TableReport(
            11,
            19,
            "tm_command_schedule_status",
            "02 00 01 02 0b00 4401  20 00 00",
            """
            {sub_schedules: [{sub_schedule_id: 0, status: true, processes:
              [{prid: 11, prid_name: AOCS, status: false}, {prid: 68, prid_name: MSI, status: true}]},
              {sub_schedule_id: 32, status: false, processes: []}]}
            """),
        new TableReport(
            12,
            9,
            "tm_monitoring_list",
            "01 09 03"
                + "07 80000001 00010002 0103 04 01"
                + "01 6162636465666768 e702 696a6b6c6d6e6f70 0000 00 ffffffffffffffffffff"
                + "08 00000105 00000000 0206 0a 00"
                + "00 ffffffffffffffffffffffffffffffffffffffff 01 f000000f 71727374 e702"
                + "0b 0000000c 0000000d 000e 0f 01"
                + "01 4142434445464748 0000 494a4b4c4d4e4f50 e702 00 00000000000000000000",
            """
            {monitoring: true, maximum_reporting_delay: 9, monitors:
              [{monitoring_id: 7, parameter_id: 2147483649, validity_parameter: 65538,
              parameter_monitoring_interval: 259, rep: 4, monitoring_status: true, limit_criteria:
              {low_limit: abcdefgh, low_eid: 59138, low_eid_name: EID_CYCLIC_OVERRUN,
              high_limit: ijklmnop, high_eid: NULL, high_eid_name: NULL},
              expected_value_criteria: NULL},
              {monitoring_id: 8, parameter_id: 261, validity_parameter: NULL,
              parameter_monitoring_interval: 518, rep: 10, monitoring_status: false,
              limit_criteria: NULL, expected_value_criteria:
              {mask: 4026531855, expected_value: qrst, eid: 59138, eid_name: EID_CYCLIC_OVERRUN}},
              {monitoring_id: 11, parameter_id: 12, validity_parameter: 13,
              parameter_monitoring_interval: 14, rep: 15, monitoring_status: true, limit_criteria:
              {low_limit: ABCDEFGH, low_eid: NULL, low_eid_name: NULL,
              high_limit: IJKLMNOP, high_eid: 59138, high_eid_name: EID_CYCLIC_OVERRUN},
              expected_value_criteria: NULL}]}
            """),
        new TableReport(
            12,
            11,
            "tm_out_of_limit_list",
            "0002"
                + "07 00010002 0000ff00 6162636465666768 696a6b6c6d6e6f70 00 05 54ed0f04 8000"
                + "08 00000103 ffffffff 4142434445464748 494a4b4c4d4e4f50 02 04 54ed0f05 4000",
            """
            {violations: [{monitoring_id: 7, parameter_id: 65538, mask: 65280,
              parameter_value: abcdefgh, limit_crossed: ijklmnop,
              previous_checking_status: 0, previous_checking_status_name: in_limits_or_expected,
              current_checking_status: 5, current_checking_status_name: above_high_limit,
              transition_gps_ns: 1424822020500000000},
              {monitoring_id: 8, parameter_id: 259, mask: 4294967295,
              parameter_value: ABCDEFGH, limit_crossed: IJKLMNOP,
              previous_checking_status: 2, previous_checking_status_name: invalid,
              current_checking_status: 4,
              current_checking_status_name: below_low_limit_or_unexpected,
              transition_gps_ns: 1424822021250000000}]}
            """),
        new TableReport(
            14,
            8,
            "tm_housekeeping_forwarding",
            "02 0a 02 0001 0500  25 02 6900 6a01",
            """
            {processes: [{prid: 10, prid_name: DMS,
              structures: [{sid: 0, fstat: true}, {sid: 5, fstat: false}]},
              {prid: 37, prid_name: STR_A,
              structures: [{sid: 105, fstat: false}, {sid: 106, fstat: true}]}]}
            """),
        new TableReport(
            14,
            12,
            "tm_diagnostic_forwarding",
            "02 0c 02 8100 8201  30 02 8301 8400",
            """
            {processes: [{prid: 12, prid_name: PLCT,
              structures: [{sid: 129, fstat: false}, {sid: 130, fstat: true}]},
              {prid: 48, prid_name: GPS_A,
              structures: [{sid: 131, fstat: true}, {sid: 132, fstat: false}]}]}
            """),
        new TableReport(
            14,
            129,
            "tm_packet_forwarding",
            "02 0d 01 02 03 00 02 1901 1a00 05 01 00  40 00 00",
            """
            {processes: [{prid: 13, prid_name: PFCT, fstat: true, types: [{type: 3, fstat: false,
              subtypes: [{subtype: 25, fstat: true}, {subtype: 26, fstat: false}]},
              {type: 5, fstat: true, subtypes: []}]},
              {prid: 64, prid_name: ATLID, fstat: false, types: []}]}
            """),
        new TableReport(
            14,
            131,
            "tm_event_forwarding",
            "02 0e 02 0000 01 e702 00  48 00",
            """
            {processes: [{prid: 14, prid_name: SYCT,
              events: [{eid: NULL, eid_name: NULL, fstat: true},
              {eid: 59138, eid_name: EID_CYCLIC_OVERRUN, fstat: false}]},
              {prid: 72, prid_name: BBR, events: []}]}
            """),
        new TableReport(
            15,
            143,
            "tm_sid_storage_selection",
            "02 0b 02 1103 1200  4c 02 1305 1406",
            """
            {processes: [{prid: 11, prid_name: AOCS,
              structures: [{sid: 17, store_id: 3}, {sid: 18, store_id: 0}]},
              {prid: 76, prid_name: CPR,
              structures: [{sid: 19, store_id: 5}, {sid: 20, store_id: 6}]}]}
            """),
        new TableReport(
            15,
            146,
            "tm_storage_routing",
            "02 0a 07 02 03 06 02 1904 1a08 05 01 00  20 00 00",
            """
            {processes: [{prid: 10, prid_name: DMS, store_id: 7, types: [{type: 3, store_id: 6,
              subtypes: [{subtype: 25, store_id: 4}, {subtype: 26, store_id: 8}]},
              {type: 5, store_id: 1, subtypes: []}]},
              {prid: 32, prid_name: MMFU_A, store_id: 0, types: []}]}
            """),
        new TableReport(
            15,
            152,
            "tm_packet_store_format",
            "02 03 00040000 01 05  04 10008000 00 06",
            """
            {stores: [{store_id: 3, size: 262144, mode: 1, mode_name: bounded, virtual_channel: 5},
              {store_id: 4, size: 268468224, mode: 0, mode_name: circular, virtual_channel: 6}]}
            """),
        new TableReport(
            19,
            7,
            "tm_event_detection_list",
            "02 0a e702 01" + TC_A + "0c e702 00" + TC_B,
            """
            {actions: [{prid: 10, prid_name: DMS, eid: 59138, eid_name: EID_CYCLIC_OVERRUN,
              action_status: true, tc: {$A}},
              {prid: 12, prid_name: PLCT, eid: 59138, eid_name: EID_CYCLIC_OVERRUN,
              action_status: false, tc: {$B}}]}
            """),
        new TableReport(
            19,
            131,
            "tm_event_detection_entry",
            "0d e702 01" + TC_A + "61626364",
            """
            {prid: 13, prid_name: PFCT, eid: 59138, eid_name: EID_CYCLIC_OVERRUN,
              action_status: true, tc: {$A, data: abcd}}
            """));
  }

  @ParameterizedTest
  @MethodSource("reports")
  void decodesEveryColumn(TableReport report) {
    report.assertIsTheOnlyRowIn(products);
  }

  @Test
  void aConnectionReportHasOnlyTheCommonColumns() {
    assertThat(products.row("select * exclude (time, date) from $tm_link_connection"))
        .isEqualTo("1424822400000000000 163 0");
  }

  @Test
  void anOverrunCostsThatPacketAlone() {
    assertThat(products.run().err())
        .contains(
            "tm_packet_store_format: stores overruns the packet",
            "tm_detailed_schedule: commands.tc.data overruns the packet",
            "tm_event_detection_entry: tc.data");
    assertThat(products.number("select count(*) from $l0_packets"))
        .isEqualTo(OTHERS.size() + reports().size());
    assertThat(products.decoded("tm_packet_store_format")).hasSize(1);
    assertThat(products.decoded("tm_detailed_schedule")).hasSize(1);
    assertThat(products.decoded("tm_event_detection_entry")).hasSize(1);
  }
}
