package pdgs.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;

/** A product table: its name and its documented schema. */
public record Table(String name, Schema schema) {
  /** The version of the products' format, in every file and manifest. */
  public static final int FORMAT_VERSION = 1;

  static final String SCHEMA_KEY = "parquet.avro.schema";
  static final String VERSION_KEY = "pdgs.format_version";

  private static final Map<String, Table> FIXED = new ConcurrentHashMap<>();

  /** A level-0 or level-1 table, whose schema is in the avro module. */
  public static Table fixed(String name) {
    return FIXED.computeIfAbsent(
        name,
        key -> {
          try (InputStream in = Table.class.getResourceAsStream("/pdgs/avro/" + key + ".avsc")) {
            return new Table(key, new Schema.Parser().parse(requireNonNull(in, key)));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** Sorted, as the order of {@code Map.of} changes from run to run. */
  Map<String, String> metadata() {
    return new TreeMap<>(
        Map.of(SCHEMA_KEY, schema.toString(), VERSION_KEY, Integer.toString(FORMAT_VERSION)));
  }
}
