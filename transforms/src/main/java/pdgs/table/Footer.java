package pdgs.table;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.parquet.hadoop.ParquetFileReader;
import pdgs.base.Failure;
import pdgs.base.FileFailure;
import pdgs.storage.Location;

/** What a product file says of itself: its schema, and the row groups that may pass a filter. */
public record Footer(Schema schema, List<RowGroup> rowGroups) {
  public static Footer read(Location file, TimeFilter filter) {
    Location.Status status = file.status();
    if (status == null) {
      throw replaced(file);
    }
    try (ParquetFileReader reader = ParquetFiles.open(file, status.size())) {
      return new Footer(
          schema(file, reader),
          reader.getRowGroups().stream()
              .filter(filter::touches)
              .map(
                  group ->
                      new RowGroup(
                          file,
                          status.size(),
                          status.modifiedMillis(),
                          group.getStartingPos(),
                          group.getStartingPos() + group.getCompressedSize()))
              .toList());
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  static Schema schema(Location file, ParquetFileReader reader) {
    Map<String, String> metadata = reader.getFileMetaData().getKeyValueMetaData();
    String version = metadata.get(Table.VERSION_KEY);
    if (version == null) {
      throw new FileFailure(
          file.path(), file + " is not a pdgs product; move it out of the table's folder");
    }
    if (!version.equals(Integer.toString(Table.FORMAT_VERSION))) {
      throw new FileFailure(
          file.path(), file + " has format version " + version + "; read it with a newer pdgs");
    }
    return new Schema.Parser().parse(metadata.get(Table.SCHEMA_KEY));
  }

  static Failure replaced(Location file) {
    return new FileFailure(file.path(), file + " changed after the job started; run the job again");
  }

  static Failure damaged(Location file, Exception cause) {
    return cause instanceof Failure failure
        ? failure
        : new FileFailure(
            file.path(), "cannot read " + file + ": it is damaged; run 'pdgs verify'", cause);
  }
}
