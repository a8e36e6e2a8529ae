package pdgs.beam;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.Schema;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.products.ManifestListing;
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
  /** Schemas that several tables share, and that are no tables themselves. */
  private static final Set<String> SHARED = Set.of("l1_geolocation", "l1_footprints");

  static TableSelection of(String folder, String table, TimeFilter filter) {
    ProductTree tree = ProductTree.existing(folder);
    List<String> tables = tree.tables().stream().map(Location::name).toList();
    if (SHARED.contains(table)) {
      String kind = table.substring("l1_".length());
      throw new Failure(
          "each instrument has its own table of %s; name one, as in records(folder, \"l1_<instrument>_%1$s\", %s.class)"
              .formatted(kind, Table.fixed(table).schema().getName()));
    }
    checkWhole(tree, table, filter);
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

  /** A job has nowhere to warn, so it fails. Tables that were copied without the manifests pass. */
  private static void checkWhole(ProductTree tree, String table, TimeFilter filter) {
    if (!tree.manifests().exists()) {
      return;
    }
    List<LocalDate> unfinished = tree.unfinishedDays(filter::touches);
    if (!unfinished.isEmpty()) {
      throw new Failure(
          tree.root()
              + " has no manifest for "
              + unfinished.get(0)
              + ", so rows may be missing; a run is under way, or was interrupted and must be run again");
    }
    List<String> differences = ManifestListing.differences(tree, table::equals, filter::touches);
    if (!differences.isEmpty()) {
      throw new Failure(differences.get(0) + "; run 'pdgs verify'");
    }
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
    return Table.class.getResource("/pdgs/avro/" + table + ".avsc") != null;
  }
}
