package pdgs.instruments.earthcare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.testing.Products;

/** The parameters of every fault in table B.2-19 that has any. */
class FaultsTest {
  /** Fault identifiers, parameters (a short value stands for a 32-bit word), and their column. */
  private static final String FAULTS =
      """
      106 606 | 5 | npar: 5
      107 | 9 5 | invalid_length: {received_length: 5}
      108 | 9 5 6 | length_discrepancy: {received_length: 5, expected_length: 6}
      10a 10b 10c 10d | 9 a5030407 | data_field_header: {tc_secondary_header_flag: true, \
      tc_pus_version: 2, tc_ack: 5, tc_service_type: 3, tc_service_subtype: 4, tc_source_id: 7}
      10f | 5 6 | checksum: {received: 5, calculated: 6}
      111 | 5 6 | mtu: {mtu_size: 5, structure_size: 6}
      115 b0d | ffff0b04 | refused_tc: {service_type: 11, service_subtype: 4}
      1ff | 5 | invalid_data_index: 5
      300 309 30a | 5 | sid: 5
      301 | 5 | collection_interval: 5
      303 | 5 6 7 | npar_length: {npar: 5, expected_length: 6, received_length: 7}
      304 c03 8002 8003 8006 8e03 | ffffffff | parameter_id: 4294967295
      305 | 5 6 7 8 | n1_n2_length: {n1: 5, n2: 6, expected_length: 7, received_length: 8}
      308 | 5 6 | nrep_interval: {collection_interval: 5, nrep: 6}
      30b | a707 | event_id: 42759, event_name: EID_OBCS_FAIL
      30c 1304 1305 1306 1309 8e04 | a a707 | process_event: {process_id: 10, process_name: DMS, \
      event_id: 42759, event_name: EID_OBCS_FAIL}
      30d | ffff0319 5 | oversized_report: {service_type: 3, service_subtype: 25, sid: 5}
      30e 30f | 5 | defined_sids: 5
      310 | 6 5 | total_npar: {computed: 6, maximum: 5}
      311 | 5 | nfa: 5
      500 | 5 | neid: 5
      501 802 c01 f01 1308 | 5 6 | entry_count: {declared: 5, found: 6}
      502 c02 c07 c08 c09 c0c c0d c10 c14 | 5 6 | invalid_entry: {index: 5, value: 6}
      600 | 5 | memory_id: 5
      601 8005 | 5 | memory_address: 5
      602 | 5 | memory_length: 5
      603 | 5 6 | memory_data_length: {length: 5, amount: 6}
      604 | 5 | memory_access_cause: 5
      800 808 | 5 | function_id: 5
      801 | 5 | n_functions: 5
      807 | 5 6 | failed_function: {function_id: 5, status: 6}
      b04 | 5 6 | ssc_overflow: {start_ssc: 5, n_sscs: 6}
      b05 | 6 ffff8000 5 4000 | time_tag_range: {tag_1: {coarse: 6, fine: 0.5}, \
      tag_2: {coarse: 5, fine: 0.25}}
      b06 | 6 5 | tc_insertion: {n_tcs: 6, index: 5}
      b07 | 5 c000 | expired_time_tag: {coarse: 5, fine: 0.75}
      b08 | 5 6 7 | schedule_overflow: {stored_tcs: 5, total_blocks: 6, needed_blocks: 7}
      b0c | 5 | range_type: 5
      b0e | 5 6 | invalid_subset: {n1: 5, n2: 6}
      c0f | 5 00060007 | invalid_check_type: {index: 5, nol: 6, noe: 7}
      c12 | 5 6 | monitoring_overflow: {index: 5, n_monitoring_ids: 6}
      c13 c15 c16 | 5 6 | monitoring_entry: {index: 5, monitoring_id: 6}
      e01 f04 1301 8e0b | 48 | process_id: 72, process_name: BBR
      e09 f0c | 5 | n_rules: 5
      e0a f0d | a 6 | invalid_type: {process_id: 10, process_name: DMS, service_type: 6}
      e0b f0e | a 6 7 | invalid_subtype: {process_id: 10, process_name: DMS, service_type: 6, \
      service_subtype: 7}
      e0c f0f | a 6 | invalid_report: {process_id: 10, process_name: DMS, report_id: 6}
      f02 | 5 | store_id: 5
      1200 1202 1203 120b 120c | 5 | obcs_id: 5
      1204 1206 1207 | 5 6 | obcs_step: {obcs_id: 5, step_id: 6}
      1205 | 5 6 | too_many_obcs: {obcs_id: 5, n_active: 6}
      1208 | 5 6 | obcs_test: {obcs_id: 5, test_type: 6}
      1209 | 5 6 | obcs_parameter: {obcs_id: 5, parameter_id: 6}
      120a | 5 a707 | obcs_event: {obcs_id: 5, event_id: 42759, event_name: EID_OBCS_FAIL}
      120d 120e | 5 6 | obcs_conflict: {obcs_id: 5, active_obcs_id: 6}
      120f | 5 6 7 | obcs_destination: {obcs_id: 5, step_id: 6, tc_source_id: 7}
      8001 | 5 6 | parameter_length: {npar: 5, expected_length: 6}
      8004 | 5 a1b2c3d4 | parameter_value: {parameter_id: 5, value: xA1xB2xC3xD4}
      8e01 8e09 8e0a 8e0c 8e0d | 5 | fmon_id: 5
      8e05 | 5 | fmon_type: 5
      8e06 | 5 | n_pmons: 5
      8e07 | 5 | pmon_id: 5
      8e08 | 5 | expected_check_state: 5
      9705 | 6 ffff2710 5 4e20 | orbit_tag_range: {tag_1: {orbit_number: 6, orbit_angle: 1.0}, \
      tag_2: {orbit_number: 5, orbit_angle: 2.0}}
      9707 | 5 2710 | expired_orbit_tag: {orbit_number: 5, orbit_angle: 1.0}
      """;

  private static final String TC = "18bcc123";
  private static final List<HexReport> REPORTS = reports();
  private static Products products;

  private static HexReport fault(String id, String parameters, String column) {
    return new HexReport(
        "tm_tc_execution_failure", 0xB1, 1, 8, TC + pad(id, 4) + parameters, column);
  }

  private static String pad(String hex, int digits) {
    return "0".repeat(digits - hex.length()) + hex;
  }

  static List<HexReport> reports() {
    List<HexReport> reports = new ArrayList<>();
    for (String line : FAULTS.lines().toList()) {
      String[] cells = line.split(" \\| ", -1);
      StringBuilder words = new StringBuilder();
      for (String word : cells[1].split(" ", -1)) {
        words.append(pad(word, 8));
      }
      for (String id : cells[0].split(" ", -1)) {
        reports.add(fault(id, words.toString(), ", " + cells[2]));
      }
    }
    // Parameters that are missing, short, long, and of an unknown fault.
    reports.add(fault("807", "", ""));
    reports.add(fault("807", "00000005000000", ""));
    reports.add(fault("807", "000000050000000607", ""));
    reports.add(fault("7777", "00000005", ""));
    return reports;
  }

  @BeforeAll
  static void process(@TempDir Path folder) {
    products = HexReport.process(folder, REPORTS);
  }

  @ParameterizedTest
  @MethodSource("reports")
  void decodesOnlyItsOwnColumnAndKeepsTheBytes(HexReport report) {
    int count = REPORTS.indexOf(report);
    assertThat(
            HexReport.decoded(products, report.table(), count)
                .replaceFirst(
                    ".*fault_id: \\d+(, fault_name: FID_\\w+)?(.*), parameters: .*", "$2"))
        .isEqualTo(report.columns());
    assertThat(
            products.row(
                "select printf('%04x', fault_id) || hex(parameters) from $tm_tc_execution_failure"
                    + " where sequence_count = "
                    + count))
        .isEqualToIgnoringCase(report.hex().substring(TC.length()));
  }
}
