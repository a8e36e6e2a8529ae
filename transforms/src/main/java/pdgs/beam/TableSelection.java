package pdgs.beam;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.Footer;
import pdgs.table.RowGroup;
import pdgs.table.Table;
import pdgs.table.TimeFilter;

/**
 * What is to be read of a table.
 *
 * @param schemas each distinct schema, oldest first, with the first file that has it; never empty
 */
record TableSelection(Map<Schema, Location> schemas, List<RowGroup> rowGroups) {
  /** A schema that several tables share, and no table itself. */
  private static final String GEOLOCATION = "l1_geolocation";

  static TableSelection of(String folder, String table, TimeFilter filter) {
    ProductTree tree = ProductTree.existing(folder);
    List<String> tables = tree.tables().stream().map(Location::name).toList();
    if (!tables.contains(table) && !isFixed(table)) {
      throw new Failure(folder + ": " + Text.unknown("table", table, tables));
    }
    List<Location> files = tree.files(table, filter::touches);
    if (files.isEmpty()) {
      return empty(tree, table, filter);
    }
    Map<Schema, Location> schemas = new LinkedHashMap<>();
    List<RowGroup> rowGroups = new ArrayList<>();
    for (Location file : files) {
      Footer footer = Footer.read(file, filter);
      schemas.putIfAbsent(footer.schema(), file);
      rowGroups.addAll(footer.rowGroups());
    }
    return new TableSelection(schemas, rowGroups);
  }

  /** No rows still need columns: the latest day's, or this release's where there is no day. */
  private static TableSelection empty(ProductTree tree, String table, TimeFilter filter) {
    List<Location> files = tree.files(table, day -> true);
    Location folder = tree.root().child(table);
    if (!files.isEmpty()) {
      Location latest = files.get(files.size() - 1);
      return new TableSelection(Map.of(Footer.read(latest, filter).schema(), latest), List.of());
    }
    if (!isFixed(table)) {
      throw new Failure(folder + " holds no day; run 'pdgs verify'");
    }
    return new TableSelection(Map.of(Table.fixed(table).schema(), folder), List.of());
  }

  /** Such a table is known even where it has no folder, as l0_gaps has none without a gap. */
  private static boolean isFixed(String table) {
    return !table.equals(GEOLOCATION)
        && Table.class.getResource("/pdgs/avro/" + table + ".avsc") != null;
  }
}
