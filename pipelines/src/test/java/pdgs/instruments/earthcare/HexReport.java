package pdgs.instruments.earthcare;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** A report's source data, and the columns that it should give, leaving out those that are null. */
record HexReport(String table, int apid, int service, int subtype, String hex, String columns) {
  static final double SECONDS = 1_424_822_400;

  /** Packets whose sequence counts are their places in the list. */
  static List<byte[]> packets(List<HexReport> reports) {
    return IntStream.range(0, reports.size()).mapToObj(i -> reports.get(i).packet(i)).toList();
  }

  static Products process(Path folder, List<HexReport> reports) {
    return Cli.processPackets(folder, packets(reports));
  }

  /** One row's columns that are not null, with no quotes. A byte is written as in xAB. */
  static String decoded(Products products, String table, int count) {
    String row =
        products
            .row(
                "select t::varchar from (select * exclude (time, gps_ns, apid, sequence_count, date)"
                    + " from $%s where sequence_count = %d) t".formatted(table, count))
            .replaceAll("['\\\\]", "")
            .replaceAll(", \\w+: NULL", "");
    return row.substring(1, row.length() - 1);
  }

  private byte[] packet(int count) {
    return Wire.pus(apid, count, SECONDS + count, service, subtype, Wire.hex(hex));
  }

  @Override
  public String toString() {
    return "TM(" + service + "," + subtype + ") " + hex;
  }
}
