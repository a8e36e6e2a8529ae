package pdgs.decode;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.parquet.avro.AvroParquetReader;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.io.LocalInputFile;
import pdgs.storage.Location;
import pdgs.table.Part;

/** Reads parts with parquet-java's own reader, so that lists and nulls are as others see them. */
public final class Parts {
  private Parts() {}

  /** Groups become maps, bytes hexadecimal, and decimals big integers. */
  public static List<Map<String, Object>> rows(List<Part> parts) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Part part : parts) {
      Location file = Location.of(part.file() + "." + part.offset());
      file.write(part.file().read(part.offset(), (int) part.bytes()));
      try (ParquetReader<GenericRecord> reader =
          AvroParquetReader.<GenericRecord>builder(
                  new LocalInputFile(Path.of(file.path())), new PlainParquetConfiguration())
              .withDataModel(GenericData.get())
              .build()) {
        for (GenericRecord row = reader.read(); row != null; row = reader.read()) {
          rows.add(members(row));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return rows;
  }

  private static Map<String, Object> members(GenericRecord group) {
    Map<String, Object> members = new LinkedHashMap<>();
    group.getSchema().getFields().forEach(f -> members.put(f.name(), plain(group.get(f.pos()))));
    return members;
  }

  private static Object plain(Object value) {
    if (value instanceof GenericRecord group) {
      return members(group);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Parts::plain).toList();
    }
    if (value instanceof GenericFixed decimal) {
      return new BigInteger(decimal.bytes());
    }
    if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.get(bytes);
      return HexFormat.of().formatHex(bytes);
    }
    return value instanceof CharSequence text ? text.toString() : value;
  }
}
