package pdgs.tools.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.NumberColumn;
import pdgs.table.Part;
import pdgs.table.PartWriter;
import pdgs.table.RowGroupCopier;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.testing.Cli;
import pdgs.testing.Products;

/** Readers answer from a file's statistics, so a NaN must leave them true. */
class NullCountTest {
  private static final Path CASE = Path.of("testdata/nan-beside-null");
  private static final int ROWS = 60_000;
  private static final Table PROBE =
      new Table(
          "tm_probe",
          SchemaBuilder.record("tm_probe")
              .fields()
              .optionalDouble("reading")
              .name("samples")
              .type()
              .array()
              .items()
              .unionOf()
              .nullType()
              .and()
              .doubleType()
              .endUnion()
              .noDefault()
              .endRecord());

  @TempDir Path folder;

  @Test
  void oneNaNLeavesTheNulls() {
    Products products =
        Cli.process(CASE.resolve("in"), folder, "--mission", CASE.resolve("mission.yaml"));
    assertThat(products.row("select count(*) from $tm_probe where reading is null"))
        .isEqualTo("100");
  }

  @Test
  void everyRowGroupCountsItsNullsWhereverItsNaNsAre() throws IOException {
    Path file =
        join(
            List.of(
                part(row -> false, row -> row % 3 == 0),
                part(row -> row == 20_000, row -> row % 3 == 0),
                part(row -> true, row -> row % 3 == 0),
                part(row -> true, row -> false),
                part(row -> row < 20_000, row -> row >= 20_000)));
    Products products = new Products(folder, new Cli(0, "", ""));

    for (String column : List.of("reading", "samples%")) {
      assertThat(
              products.rows(
                  "select stats_null_count, stats_max_value is null from parquet_metadata('"
                      + file
                      + "') where path_in_schema like '"
                      + column
                      + "' order by row_group_id"))
          .containsExactly("20000 false", "20000 true", "20000 true", "0 true", "40000 true");
    }
    for (String value : List.of("reading", "samples[1]")) {
      String count = "select count(*) from $tm_probe where " + value;
      assertThat(products.row(count + " is null")).isEqualTo("100000");
      assertThat(products.row(count + " is not null")).isEqualTo("200000");
      assertThat(products.row(count + " = 'nan'::double")).isEqualTo("120001");
    }
  }

  @Test
  void queryIsNotMisledByFilesThatMiscount() throws IOException {
    Path day = Files.createDirectories(folder.resolve("tm_probe/date=1970-01-01"));
    for (String name : List.of("part-00000.parquet", "part-00001.parquet")) {
      Files.copy(CASE.resolve("miscounted.parquet"), day.resolve(name));
    }

    assertThat(query("select count(*) from tm_probe where reading is null")).isEqualTo("200");
    assertThat(query("select count(*) from tm_probe where reading is not null")).isEqualTo("400");
    assertThat(query("select count(*) from tm_probe where reading is null and has = 0"))
        .isEqualTo("200");
    assertThat(query("select count(reading) from tm_probe")).isEqualTo("400");
    assertThat(
            query(
                "select count(reading) from (from tm_probe order by reading nulls first limit 200)"))
        .isEqualTo("0");
  }

  @Test
  @Tag("slow")
  void soundFilesKeepEveryOptimisation() {
    Cli.process(CASE.resolve("in"), folder, "--mission", CASE.resolve("mission.yaml"));
    assertThat(query("select length(current_setting('disabled_optimizers')) from tm_probe limit 1"))
        .isEqualTo("0");
  }

  private String query(String sql) {
    return Cli.ok("query", folder, sql, "--format", "csv").out().lines().toList().get(1);
  }

  private Part part(IntPredicate isNaN, IntPredicate isNull) {
    TableWriter writer = new TableWriter(PROBE);
    for (int row = 0; row < ROWS; row++) {
      writer.column("samples").repeat(0, 1);
      for (NumberColumn column : writer.numbers("reading", "samples")) {
        if (isNull.test(row)) {
          column.addNull();
        } else {
          column.addDouble(isNaN.test(row) ? Double.NaN : row);
        }
      }
      writer.endRow();
    }
    return PartWriter.alone(
            writer, new Scratch(Location.of(folder.resolve("_work").toString()), false), 0, 0)
        .get(0);
  }

  private Path join(List<Part> parts) throws IOException {
    Path file =
        Files.createDirectories(folder.resolve("tm_probe/date=1970-01-01"))
            .resolve("part-00000.parquet");
    try (FileOutput out = Location.of(file.toString()).create()) {
      RowGroupCopier.join(parts, out);
    }
    return file;
  }
}
