package pdgs.tools.report;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pdgs.mission.PacketKind;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.TableReader;
import pdgs.tools.sql.Interval;

/** The decoded tables that hold each APID's packets, on each table's last chosen day. */
record ApidTables(Map<Long, Map<String, Long>> rows) {
  private static final int MAX_NAME = 21;

  static ApidTables of(ProductTree products, Interval interval) {
    Map<Long, Map<String, Long>> rows = new HashMap<>();
    for (Location table : products.tables()) {
      List<Location> files =
          table.name().startsWith("tm_")
              ? products.files(table.name(), interval::touches)
              : List.of();
      if (!files.isEmpty()) {
        long[] counts = new long[1 << PacketKind.MAX_ID_BITS];
        try (TableReader row = new TableReader(files.get(files.size() - 1), List.of("apid"))) {
          while (row.next()) {
            counts[row.getInt(0)]++;
          }
        }
        for (int apid = 0; apid < counts.length; apid++) {
          if (counts[apid] > 0) {
            rows.computeIfAbsent((long) apid, any -> new TreeMap<>())
                .put(table.name(), counts[apid]);
          }
        }
      }
    }
    return new ApidTables(rows);
  }

  Map<String, Long> of(long apid) {
    return rows.getOrDefault(apid, Map.of());
  }

  /** The number, the table that has most of its packets, and how many others have some. */
  String label(long apid) {
    Map<String, Long> tables = of(apid);
    if (tables.isEmpty()) {
      return Long.toString(apid);
    }
    String name =
        Collections.max(tables.entrySet(), Map.Entry.comparingByValue()).getKey().substring(3);
    return apid
        + " "
        + (name.length() > MAX_NAME ? name.substring(0, MAX_NAME - 1) + "…" : name)
        + (tables.size() > 1 ? " +" + (tables.size() - 1) : "");
  }
}
