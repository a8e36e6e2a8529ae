package pdgs.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;

/** parquet-java's file reader and writer, over our file-system layer. */
final class ParquetFiles {
  private ParquetFiles() {}

  static ParquetFileReader open(Location file, long size) throws IOException {
    return open(file, size, 0, Long.MAX_VALUE);
  }

  /** Opens the row groups whose middles lie in a range of bytes. */
  static ParquetFileReader open(Location file, long size, long start, long end) throws IOException {
    return ParquetFileReader.open(
        new ParquetInput(file, size),
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new PageDecompressor())
            .withRange(start, end)
            .usePageChecksumVerification()
            .build());
  }

  /** Starts a file at the output's position. Its end leaves the output open. */
  static ParquetFileWriter start(FileOutput out, MessageType schema) {
    try {
      ParquetFileWriter file =
          new ParquetFileWriter(
              new Target(out, out.position()),
              schema,
              ParquetFileWriter.Mode.OVERWRITE,
              0,
              0,
              null,
              ParquetProperties.builder().build());
      file.start();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void end(ParquetFileWriter file, Table table) {
    try {
      file.end(table.metadata());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Target(FileOutput out, long start) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return new DelegatingPositionOutputStream(out) {
        @Override
        public long getPos() {
          return out.position() - start;
        }

        @Override
        public void close() {}
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
