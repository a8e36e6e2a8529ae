package pdgs.tools.sql;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import pdgs.base.Failure;
import pdgs.storage.Location;
import pdgs.text.PlaceColumns;

/**
 * Writes a query's result as Parquet; as GeoParquet, with a point for each row, if it has a
 * latitude and a longitude.
 */
final class ParquetResult {
  private static final String POINT =
      """
      , case when latitude is null or longitude is null or isnan(latitude + longitude) then null
        when abs(latitude) > 90 or abs(longitude) > 360
          then error('latitude ' || latitude || ' and longitude ' || longitude || ' are no place in degrees')
        else 'POINT(' || if(abs(longitude) > 180, longitude - 360 * sign(longitude), longitude)::double || ' ' || latitude::double || ')' end::geometry as geometry
      """;

  private ParquetResult() {}

  static void write(Database database, String sql, Location output) {
    String rows = "(\n" + sql.strip().replaceFirst("[;\\s]{1,100}$", "") + "\n)";
    List<List<Object>> columns = database.rows("describe from " + rows);
    List<String> names = columns.stream().map(column -> column.get(0).toString()).toList();
    // As a subquery, the result has had its repeated names changed.
    boolean isPlaced =
        PlaceColumns.find(
                database.rows("describe " + rows).stream()
                    .map(column -> column.get(0).toString())
                    .toList())
            .isPresent();
    if (isPlaced && names.stream().anyMatch("geometry"::equalsIgnoreCase)) {
      throw new Failure("the result has a column named geometry, which the points need; rename it");
    }
    // DuckDB would write a sum of integers as a double.
    String kept =
        columns.stream()
            .map(
                column ->
                    Database.name(column.get(0).toString())
                        + (column.get(1).equals("HUGEINT") ? "::decimal(38)" : "")
                        + " as "
                        + Database.name(column.get(0).toString()))
            .collect(Collectors.joining(", "));
    Location draft = database.temporary("result.parquet");
    database.run(
        "copy (select "
            + kept
            + (isPlaced ? POINT : "")
            + " from "
            + rows
            + ") to "
            + Database.literal(draft.path())
            + " (format parquet, compression zstd)");
    output.replace(
        out -> {
          try (InputStream in = draft.open(0)) {
            in.transferTo(out);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
