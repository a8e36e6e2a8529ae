package pdgs.instruments.earthcare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/**
 * A report's source data in hexadecimal, worked out from the document, and the row it must give, as
 * DuckDB prints it but without quotes. Raw bytes are letters, which print as they are.
 */
record TableReport(int service, int subtype, String table, String body, String row) {
  /** The headers of a 14-byte TC(8,1) to AOCS that asks for acceptance and start reports. */
  static final String TC_A = " 18bc c123 0007 13 08 01 04 ";

  static final String TC_A_COLUMNS =
      """
      version_number: 0, type: 1, data_field_header_flag: true, prid: 11, prid_name: AOCS, pcat: 12,
      sequence_flag: 3, sequence_count: 291, packet_length: 7, ccsds_secondary_header_flag: false,
      pus_version_number: 1, ack_completion: false, ack_progress: false, ack_start: true,
      ack_acceptance: true, service_type: 8, service_subtype: 1, source_id: 4""";

  /** The headers of a TC(17,1) to MSI, of the least size, that asks for a completion report. */
  static final String TC_B = " 1c4c e001 0005 18 11 01 87 ";

  static final String TC_B_COLUMNS =
      """
      version_number: 0, type: 1, data_field_header_flag: true, prid: 68, prid_name: MSI, pcat: 12,
      sequence_flag: 3, sequence_count: 8193, packet_length: 5, ccsds_secondary_header_flag: false,
      pus_version_number: 1, ack_completion: true, ack_progress: false, ack_start: false,
      ack_acceptance: false, service_type: 17, service_subtype: 1, source_id: 135""";

  /** A packet that gives no row. */
  static TableReport bare(int service, int subtype, String body) {
    return new TableReport(service, subtype, "", body, "");
  }

  /** Processes the reports in one run, with the others first. */
  static Products process(Path folder, List<TableReport> others, List<TableReport> reports) {
    List<byte[]> packets = new ArrayList<>();
    for (List<TableReport> group : List.of(others, reports)) {
      for (TableReport report : group) {
        int count = packets.size();
        packets.add(
            Wire.pus(
                0xA3,
                count,
                1_424_822_400 + count,
                report.service,
                report.subtype,
                Wire.hex(report.body)));
      }
    }
    return Cli.processPackets(folder, packets);
  }

  /** In the row, $A and $B stand for the columns of the two telecommands' headers. */
  void assertIsTheOnlyRowIn(Products products) {
    String expected = row.replace("$A", TC_A_COLUMNS).replace("$B", TC_B_COLUMNS);
    assertThat(products.decoded(table).stream().map(found -> found.replace("'", "")))
        .containsExactly(expected.strip().replaceAll("\\s+", " "));
  }

  @Override
  public String toString() {
    return "TM(" + service + "," + subtype + ") " + table;
  }
}
