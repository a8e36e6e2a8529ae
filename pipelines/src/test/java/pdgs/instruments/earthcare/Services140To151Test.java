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

/**
 * EarthCARE's reports on parameters, functional monitors, the state vector, procedures, heaters and
 * the orbit position schedule.
 */
class Services140To151Test {
  /** Counts that are too large, of an outer and of an inner list. */
  private static final List<TableReport> OTHERS =
      List.of(bare(142, 11, "ffff 00000003 01 00"), bare(151, 19, "01 00 01 03 0b00 4401"));

  private static Products products;

  @BeforeAll
  static void process(@TempDir Path folder) {
    products = TableReport.process(folder, OTHERS, reports());
  }

  static List<TableReport> reports() {
    return List.of(
        new TableReport(
            140,
            3,
            "tm_parameter_report",
            "02 61626364 65  66676869 6a6b",
            """
            {npar: 2, parameters: abcdefghijk}
            """),
        new TableReport(
            142,
            9,
            "tm_functional_monitoring_list",
            "01 02"
                + "00000007 01 06 00010002 e702 0103 00 02 00000008 04 00000009 06"
                + "0000000b 00 0a 00000000 0000 0204 01 02 0000000c 02 0000000d 05",
            """
            {functional_monitoring_status: true, fmons:
              [{fmon_id: 7, fmon_protection: true, fmon_status: 6, fmon_status_name: enabled_failed,
              validity_parameter: 65538, eid: 59138, eid_name: EID_CYCLIC_OVERRUN, timeout: 259,
              type: 0, type_name: or, monitors: [{monitoring_id: 8, check_state_type: 4,
              check_state_type_name: below_low_limit_or_unexpected},
              {monitoring_id: 9, check_state_type: 6, check_state_type_name: out_of_limits}]},
              {fmon_id: 11, fmon_protection: false, fmon_status: 10,
              fmon_status_name: enabled_invalid, validity_parameter: NULL, eid: NULL,
              eid_name: NULL, timeout: 516, type: 1, type_name: and, monitors:
              [{monitoring_id: 12, check_state_type: 2, check_state_type_name: invalid},
              {monitoring_id: 13, check_state_type: 5, check_state_type_name: above_high_limit}]}]}
            """),
        new TableReport(
            142,
            11,
            "tm_functional_monitoring_status",
            "0002 00000003 01 00  000000ff 00 02",
            """
            {fmons: [{fmon_id: 3, fmon_protection: true, fmon_status: 0,
              fmon_status_name: disabled_unchecked},
              {fmon_id: 255, fmon_protection: false, fmon_status: 2,
              fmon_status_name: enabled_running}]}
            """),
        new TableReport(
            145,
            4,
            "tm_ssv_distribution_settings",
            "02 40 01  4c 08",
            """
            {processes: [{prid: 64, prid_name: ATLID, ack_flags: 1, ack_flags_name: acceptance},
              {prid: 76, prid_name: CPR, ack_flags: 8, ack_flags_name: completion}]}
            """),
        new TableReport(
            148,
            9,
            "tm_procedure_list",
            "02 11 01 03  c8 02 04",
            """
            {procedures: [{procedure_id: 17, locked: false, active: true, position: 3},
              {procedure_id: 200, locked: true, active: false, position: 4}]}
            """),
        new TableReport(
            148,
            11,
            "tm_active_procedure_list",
            "02 12 01 00  13 01 fe",
            """
            {procedures: [{procedure_id: 18, locked: false, active: true, position: 0},
              {procedure_id: 19, locked: false, active: true, position: 254}]}
            """),
        new TableReport(
            148,
            131,
            "tm_procedure_dump",
            "21 02 03 0018" + TC_A + "61626364  04 ffff" + TC_B + "6566",
            """
            {procedure_id: 33, steps: [{procedure_step: 3, delay: 1.5, tc: {$A, data: abcd}},
              {procedure_step: 4, delay: 4095.9375, tc: {$B, data: ef}}]}
            """),
        new TableReport(
            149,
            5,
            "tm_thermal_mode_table",
            "03 02  04 01 0102 8001 000a  05 00 0203 0304 0100",
            """
            {tmt_id: 3, loops:
              [{tct_line_index: 4, tct_line_control: true, t_min: 258, t_max: 32769, interval: 10},
              {tct_line_index: 5, tct_line_control: false, t_min: 515, t_max: 772, interval: 256}]}
            """),
        new TableReport(
            149,
            8,
            "tm_thermal_control_configuration",
            "02"
                + "06 01 0102 0203 000a 00010001 00010002 80000003 00 07"
                + "08 00 0304 0405 0014 00000104 00000105 00000106 01 09",
            """
            {loops:
              [{tct_line_index: 6, tct_line_control: true, t_min: 258, t_max: 515, interval: 10,
              sdp_id_therm_1: 65537, sdp_id_therm_2: 65538, sdp_id_therm_3: 2147483651,
              thermistor_gradient: 0, thermistor_gradient_name: positive, heater_line: 7},
              {tct_line_index: 8, tct_line_control: false, t_min: 772, t_max: 1029, interval: 20,
              sdp_id_therm_1: 260, sdp_id_therm_2: 261, sdp_id_therm_3: 262,
              thermistor_gradient: 1, thermistor_gradient_name: negative, heater_line: 9}]}
            """),
        new TableReport(
            151,
            10,
            "tm_detailed_orbit_schedule",
            "02 03 01 00 00010002 1388" + TC_A + "61626364  04 00 01 00000103 9c40" + TC_B + "6566",
            """
            {commands: [{sub_schedule_id: 3, sub_schedule_status: true, prid_status: false,
              orbit_number: 65538, orbit_angle: 0.5, tc: {$A, data: abcd}},
              {sub_schedule_id: 4, sub_schedule_status: false, prid_status: true,
              orbit_number: 259, orbit_angle: 4.0, tc: {$B, data: ef}}]}
            """),
        new TableReport(
            151,
            13,
            "tm_summary_orbit_schedule",
            "0002 05 00 01 00000204 09c4" + TC_B + "06 01 00 00000305 4e20" + TC_A,
            """
            {commands: [{sub_schedule_id: 5, sub_schedule_status: false, prid_status: true,
              orbit_number: 516, orbit_angle: 0.25, tc: {$B}},
              {sub_schedule_id: 6, sub_schedule_status: true, prid_status: false,
              orbit_number: 773, orbit_angle: 2.0, tc: {$A}}]}
            """),
        new TableReport(
            151,
            19,
            "tm_orbit_schedule_status",
            "02 00 01 02 0b00 4401  20 00 00",
            """
            {sub_schedules: [{sub_schedule_id: 0, status: true, processes:
              [{prid: 11, prid_name: AOCS, status: false}, {prid: 68, prid_name: MSI, status: true}]},
              {sub_schedule_id: 32, status: false, processes: []}]}
            """));
  }

  @ParameterizedTest
  @MethodSource("reports")
  void decodesEveryColumn(TableReport report) {
    report.assertIsTheOnlyRowIn(products);
  }

  @Test
  void anOverrunCostsThatPacketAlone() {
    assertThat(products.run().err())
        .contains(
            "tm_functional_monitoring_status: fmons overruns the packet",
            "tm_orbit_schedule_status: sub_schedules.processes overruns the packet");
    assertThat(products.number("select count(*) from $l0_packets"))
        .isEqualTo(OTHERS.size() + reports().size());
    assertThat(products.decoded("tm_functional_monitoring_status")).hasSize(1);
    assertThat(products.decoded("tm_orbit_schedule_status")).hasSize(1);
  }
}
