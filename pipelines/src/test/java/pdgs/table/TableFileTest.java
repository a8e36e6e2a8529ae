package pdgs.table;

import static org.apache.parquet.filter2.predicate.FilterApi.and;
import static org.apache.parquet.filter2.predicate.FilterApi.binaryColumn;
import static org.apache.parquet.filter2.predicate.FilterApi.doubleColumn;
import static org.apache.parquet.filter2.predicate.FilterApi.eq;
import static org.apache.parquet.filter2.predicate.FilterApi.gtEq;
import static org.apache.parquet.filter2.predicate.FilterApi.longColumn;
import static org.apache.parquet.filter2.predicate.FilterApi.lt;
import static org.apache.parquet.filter2.predicate.FilterApi.notEq;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.parquet.avro.AvroParquetReader;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.filter2.predicate.FilterPredicate;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.testing.Products;

/** A file of several parts and many pages, as DuckDB and parquet-java read it. */
class TableFileTest {
  private static final int PARTS = 3;
  private static final int PART_ROWS = 3 * TableWriter.PAGE_ROWS + 77;
  private static final int ROWS = PARTS * PART_ROWS;
  private static final Table TABLE =
      new Table(
          "tm_any",
          SchemaBuilder.record("Any")
              .fields()
              .requiredLong("n")
              .optionalInt("narrow")
              .optionalLong("wide")
              .optionalBoolean("flag")
              .optionalDouble("smooth")
              .optionalDouble("odd")
              .optionalBytes("bytes")
              .endRecord());

  @TempDir static Path folder;
  private static Path file;
  private static final List<String> expected = new ArrayList<>();

  @BeforeAll
  static void write() {
    Scratch scratch = new Scratch(Location.of(folder.resolve("_work").toString()), false);
    Random random = new Random(1);
    List<Part> parts = new ArrayList<>();
    for (int part = 0; part < PARTS; part++) {
      TableWriter table = new TableWriter(TABLE);
      for (int row = 0; row < PART_ROWS; row++) {
        addRow(table, part * PART_ROWS + row, random);
      }
      parts.addAll(PartWriter.alone(table, scratch, 0, part));
    }
    file = folder.resolve("tm_any/date=2025-03-01/part.parquet");
    try (FileOutput out = Location.of(file.toString()).create()) {
      RowGroupCopier.join(parts, out);
    }
  }

  /** The integers go through every width of difference, and the bytes fill pages of their own. */
  private static void addRow(TableWriter table, int n, Random random) {
    int narrow = n / 600 % 33 == 32 ? 5 : random.nextInt() >> (n / 600 % 33);
    long wide = n / 600 % 65 == 64 ? n : random.nextLong() >> (n / 600 % 65);
    double smooth = Math.rint(7e6 * Math.sin(n * 1e-4) * 8192) / 8192;
    boolean isNull = random.nextInt(500) == 0;
    byte[] bytes = new byte[n % 400];
    table.number("n").add(n);
    table.number("narrow").addUnless(narrow, isNull ? narrow : Long.MIN_VALUE);
    table.number("wide").add(wide);
    table.number("flag").add(narrow & 1);
    table.real("smooth").addAllUnlessNaN(new double[] {isNull ? Double.NaN : smooth}, 1);
    table.number("odd").addDouble(n / TableWriter.PAGE_ROWS == 1 ? Double.NaN : 1);
    table.bytes("bytes").add(bytes, 0, bytes.length);
    table.endRow();
    expected.add(
        n
            + " "
            + (isNull ? null : narrow)
            + " "
            + wide
            + " "
            + (narrow % 2 != 0)
            + " "
            + (isNull ? null : smooth)
            + " "
            + bytes.length);
  }

  private static List<GenericRecord> read(FilterPredicate filter) throws IOException {
    List<GenericRecord> rows = new ArrayList<>();
    try (ParquetReader<GenericRecord> reader =
        AvroParquetReader.<GenericRecord>builder(new LocalInputFile(file))
            .withDataModel(GenericData.get())
            .withFilter(FilterCompat.get(filter))
            .useRecordFilter(false)
            .usePageChecksumVerification()
            .build()) {
      for (GenericRecord row = reader.read(); row != null; row = reader.read()) {
        rows.add(row);
      }
    }
    return rows;
  }

  private static String text(GenericRecord row) {
    return Stream.of("n", "narrow", "wide", "flag", "smooth")
            .map(name -> row.get(name) + " ")
            .collect(Collectors.joining())
        + ((ByteBuffer) row.get("bytes")).remaining();
  }

  @Test
  void bothReadersGiveEveryValue() throws IOException {
    assertThat(
            new Products(folder, null)
                .rows("select n, narrow, wide, flag, smooth, octet_length(bytes) from $tm_any"))
        .isEqualTo(expected);
    assertThat(read(gtEq(longColumn("n"), 0L)).stream().map(TableFileTest::text).toList())
        .isEqualTo(expected);
    assertThat(StoredPages.of(Location.of(file.toString())).areIntact()).isTrue();
  }

  /** With no filter of records, the rows that come are the rows that were read. */
  @Test
  void aFewRowsOfTheLastPartCostOnePage() throws IOException {
    int page = 2 * PART_ROWS + TableWriter.PAGE_ROWS;

    List<GenericRecord> rows =
        read(and(gtEq(longColumn("n"), page + 100L), lt(longColumn("n"), page + 1300L)));

    assertThat(rows.stream().map(TableFileTest::text).toList())
        .isEqualTo(expected.subList(page, page + TableWriter.PAGE_ROWS));
  }

  @Test
  void pagesWithNoRangeAreNotTakenForNulls() throws IOException {
    assertThat(read(notEq(binaryColumn("bytes"), null)).size()).isEqualTo(ROWS);
    assertThat(read(eq(binaryColumn("bytes"), Binary.fromConstantByteArray(new byte[3]))).size())
        .isEqualTo(ROWS);
    assertThat(read(notEq(doubleColumn("odd"), null)).size()).isEqualTo(ROWS);
  }
}
