package pdgs.tools.sql;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import pdgs.jobs.manifest.Manifest;
import pdgs.products.ProductTree;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.table.StoredPages;

/** Some files of a table that have one schema. */
record TableVersion(String table, Schema schema, List<Location> files) {
  /** Days that one mission built have the same schemas, so one footer of each table tells. */
  static List<TableVersion> ofTelemetry(ProductTree products) {
    Map<List<String>, List<Location>> alike = new LinkedHashMap<>();
    products
        .listByDay()
        .forEach(
            (day, files) -> {
              String mission = mission(products, day);
              for (InputFile file : files) {
                if (file.name().startsWith("tm_") && file.name().endsWith(".parquet")) {
                  alike
                      .computeIfAbsent(
                          List.of(file.name().substring(0, file.name().indexOf('/')), mission),
                          any -> new ArrayList<>())
                      .add(file.location());
                }
              }
            });
    Map<String, TableVersion> bySchema = new LinkedHashMap<>();
    alike.forEach(
        (key, files) -> {
          Schema schema = StoredPages.of(files.get(0)).schema();
          bySchema
              .computeIfAbsent(
                  key.get(0) + schema,
                  any -> new TableVersion(key.get(0), schema, new ArrayList<>()))
              .files
              .addAll(files);
        });
    return List.copyOf(bySchema.values());
  }

  private static String mission(ProductTree products, LocalDate day) {
    if (!products.manifest(day).exists()) {
      return day.toString();
    }
    Manifest manifest = Manifest.read(products.manifest(day));
    return manifest.readingDigest().isEmpty() ? manifest.digest() : manifest.readingDigest();
  }
}
