package pdgs.mission.definitions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** A small SCOS-2000 database, whose cells are written with bars between them. */
final class Mib {
  /** PUS-A with no checksum, on a clock that counts from 2000. Its header has 16 bytes. */
  static final String MISSION =
      """
      extends: generic
      clock: {epoch: 2000-01-01T00:00:00, scale: gps}
      packets:
        telemetry:
          header:
            - {use: primary_header}
            - {name: pus_version, type: u8}
            - {name: service_type, type: u8}
            - {name: service_subtype, type: u8}
            - {name: destination, type: u8}
            - {name: time, type: cuc4.2}
      """;

  /** The GPS time of that clock's epoch. */
  static final long EPOCH = 630_720_000_000_000_000L;

  final Map<String, String> tables = new TreeMap<>();

  Mib add(String table, String... rows) {
    for (String row : rows) {
      tables.merge(table + ".dat", row.replace('|', '\t') + "\n", String::concat);
    }
    return this;
  }

  /** A parameter; {@code more} are the cells from valid on. */
  Mib pcf(String name, int ptc, int pfc, String more) {
    return add("pcf", "%s|The %1$s|||%d|%d||%s".formatted(name, ptc, pfc, more));
  }

  Mib pcf(String name, int ptc, int pfc) {
    return pcf(name, ptc, pfc, "");
  }

  /** A TM(3,25) of APID 5 with these rows of plf, each without its packet. */
  Mib fixed(String... rows) {
    add("pid", "3|25|5|0|0|1|Housekeeping||-1|16");
    Arrays.stream(rows).forEach(row -> add("plf", row.replaceFirst("\\|", "|1|")));
    return this;
  }

  /** The same with rows of vpd, each from its name on. */
  Mib variable(String... rows) {
    add("pid", "3|25|5|0|0|1|Housekeeping||7|16");
    for (int i = 0; i < rows.length; i++) {
      add("vpd", "7|" + i + "|" + rows[i]);
    }
    return this;
  }

  Path write(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, String> table : tables.entrySet()) {
      Files.writeString(folder.resolve(table.getKey()), table.getValue());
    }
    return folder;
  }

  Products process(Path folder, byte[]... packets) throws IOException {
    return Cli.processPackets(
        folder,
        List.of(packets),
        "--definitions",
        write(folder.resolve("mib")),
        "--mission",
        Files.writeString(folder.resolve("m.yaml"), MISSION));
  }

  /** A packet whose count is also its second, after 100. */
  static byte[] packet(int apid, int type, int subtype, int count, String body) {
    return Wire.ccsds(
        0x800 | apid,
        count,
        Wire.hex("10%02x%02x00%08x0000%s".formatted(type, subtype, 100 + count, body)));
  }

  static byte[] packet(int count, String body) {
    return packet(5, 3, 25, count, body);
  }
}
