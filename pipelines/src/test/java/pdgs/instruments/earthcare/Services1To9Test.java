package pdgs.instruments.earthcare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** Services 1 to 9 but 5, on bytes worked out from the tables of volume A. */
class Services1To9Test {
  private static final String TC =
      "tc_version: 0, tc_type: 1, tc_data_field_header_flag: true, tc_apid: 188, tc_process_id: 11,"
          + " tc_process_name: AOCS, tc_pcat: 12, tc_sequence_flags: 3, tc_sequence_count: 291";

  private static Products products;

  static List<HexReport> reports() {
    return List.of(
        new HexReport("tm_tc_acceptance_success", 0xB1, 1, 1, "18bc c123", TC),
        new HexReport(
            "tm_tc_acceptance_failure",
            0xB1,
            1,
            2,
            "b407 8005 0100 a1b2",
            "tc_version: 5, tc_type: 1, tc_data_field_header_flag: false, tc_apid: 1031, tc_process_id: 64,"
                + " tc_process_name: ATLID, tc_pcat: 7, tc_sequence_flags: 2, tc_sequence_count: 5,"
                + " fault_id: 256, fault_name: FID_ILLEGAL_VERSION, parameters: xA1xB2"),
        new HexReport("tm_tc_execution_success", 0xB1, 1, 7, "18bc c123", TC),
        new HexReport(
            "tm_tc_execution_failure",
            0xB1,
            1,
            8,
            "18bc c123 030a 00000081",
            TC
                + ", fault_id: 778, fault_name: FID_UNKNOWN_SID, sid: 129, parameters: x00x00x00x81"),
        new HexReport(
            "tm_mil_1553_response",
            0xA1,
            2,
            129,
            "01 2ce3 02 0102 0304 03 1111 2222 ffff",
            "bus: 1, bus_name: payload, rt_address: 5, receive_bit: true, sa_mode_field: 7, data_word_count: 3,"
                + " bus_coupler: 2, bus_coupler_name: B, bc_status_word: 258, rt_status_word: 772, n: 3,"
                + " data_words: [4369, 8738, 65535]"),
        new HexReport(
            "tm_direct_io_response",
            0xA1,
            2,
            133,
            "00000101 80000000 0000001b 00000004 00000005 00000006 00000007 00000002 a1b2",
            "iot_def: 257, request_id: 2147483648, status: 27, status_name: IO_IO_ERROR, io_stat: 4,"
                + " opar: [5, 6, 7], dsize: 2, data: xA1xB2"),
        new HexReport(
            "tm_hk_definition",
            0xA3,
            3,
            10,
            "07 0102 02 00010001 00020002",
            "sid: 7, collection_interval: 258, npar: 2, parameter_ids: [65537, 131074]"),
        new HexReport(
            "tm_diagnostic_definition",
            0xA3,
            3,
            12,
            "80 0014 03 0000000b 0000000c 0000000d 02 04 02 0000000e 0000000f 05 02 00000010 00000011",
            "sid: 128, collection_interval: 20, npar1: 3, parameter_ids: [11, 12, 13], nfa: 2, arrays:"
                + " [{nrep: 4, npar2: 2, parameter_ids: [14, 15]}, {nrep: 5, npar2: 2, parameter_ids: [16, 17]}]"),
        new HexReport(
            "tm_diagnostic_definition",
            0xA3,
            3,
            12,
            "81 0015 01 0000000b 00",
            "sid: 129, collection_interval: 21, npar1: 1, parameter_ids: [11], nfa: 0, arrays: []"),
        // From a GPS receiver, whose known SIDs have layouts of their own.
        new HexReport("tm_hk_report", 772, 3, 25, "09 a1b2c3", "sid: 9, parameters: xA1xB2xC3"),
        new HexReport(
            "tm_diagnostic_report", 0xA2, 3, 26, "82 d4e5", "sid: 130, parameters: xD4xE5"),
        new HexReport(
            "tm_hk_definition_summary",
            0xA3,
            3,
            129,
            "02 05 01 0102 83 00 0304",
            "npar: 2, definitions: [{sid: 5, status: true, collection_interval: 258},"
                + " {sid: 131, status: false, collection_interval: 772}]"),
        // Memory 112 is one thing to DMS, another to MSI, and unknown for the MMFU.
        new HexReport(
            "tm_memory_dump",
            0xA9,
            6,
            6,
            "0070 00010002 00000001 a1b2c3d4",
            "memory_id: 112, obc_memory_id: 112, obc_memory_name: TTR_A_MASS_MEMORY, start_address: 65538,"
                + " length: 1, data: xA1xB2xC3xD4"),
        new HexReport(
            "tm_memory_check",
            0x443,
            6,
            10,
            "0070 00010002 00000300 beef",
            "memory_id: 112, unit_memory_id: 112, unit_memory_name: B_EEPROM_16, start_address: 65538,"
                + " length: 768, checksum: 48879"),
        new HexReport(
            "tm_memory_check",
            0x203,
            6,
            10,
            "0070 00000001 00000002 0003",
            "memory_id: 112, start_address: 1, length: 2, checksum: 3"),
        new HexReport(
            "tm_function_table", 0xA3, 8, 128, "04 a1b2", "table_id: 4, table_data: xA1xB2"),
        new HexReport(
            "tm_function_status",
            0xA3,
            8,
            145,
            "02 11 01 fe 12 fe 01",
            "n: 2, functions: [{function_id: 17, execution_status: true, autoreset_status: false},"
                + " {function_id: 18, execution_status: false, autoreset_status: true}]"));
  }

  @BeforeAll
  static void process(@TempDir Path folder) {
    List<byte[]> packets = new ArrayList<>(HexReport.packets(reports()));
    packets.add(
        Wire.withCrc(Wire.hex("0000 c000 0012 06 2f 54ed0c80 800000 15 000010e1 2710 05 0000")));
    products = Cli.processPackets(folder, packets);
  }

  @ParameterizedTest
  @MethodSource("reports")
  void decodes(HexReport report) {
    assertThat(HexReport.decoded(products, report.table(), reports().indexOf(report)))
        .isEqualTo(report.columns());
  }

  @Test
  void timeReport() {
    assertThat(HexReport.decoded(products, "tm_time_report", 0))
        .isEqualTo(
            "generation_rate: 6, orbit_number: 4321, orbit_angle: 1.0, ops_status: 5, gps_pvt_valid: true,"
                + " position_from_gps: false, position_valid: true, time_is_obt: true, sync_external: false,"
                + " sync_by_pulse: true, in_sync: false, sync_enabled: true");
  }
}
