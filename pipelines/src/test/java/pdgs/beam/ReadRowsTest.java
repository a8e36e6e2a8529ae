package pdgs.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pdgs.beam.ReadRecordsTest.assertRefused;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.avro.Level0Gap;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.Part;
import pdgs.table.PartWriter;
import pdgs.table.RowGroup;
import pdgs.table.RowGroupCopier;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeFilter;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

class ReadRowsTest {
  private static final String TIME =
      "{name: 'time', type: ['null', {type: 'long', logicalType: 'timestamp-micros'}]}";

  @TempDir Path folder;

  /** Adds a day of tm_probe, with one packet, as a mission with these fields decodes it. */
  private Products day(int day, String fields, String body) throws IOException {
    Path mission =
        Files.writeString(
            folder.resolve(day + ".yaml"),
            "extends: earthcare\nlayouts: {probe: {match: {apid: 5}, fields: [" + fields + "]}}");
    byte[] packet = Wire.pus(5, day, 8e8 + 86_400 * day + 1 / 64.0, 200, 1, Wire.hex(body));
    Path store = Files.write(folder.resolve(day + ".bin"), packet);
    // A run into the same folder could decode the other days again, with this mission.
    Path table =
        Cli.process(store, folder.resolve("run" + day), "--mission", mission)
            .root()
            .resolve("tm_probe");
    String date = table.toFile().list()[0];
    Files.move(
        table.resolve(date), Files.createDirectories(folder.resolve("out/tm_probe")).resolve(date));
    return new Products(folder.resolve("out"), null);
  }

  private ReadProducts<Row> probe() {
    return ReadProducts.rows(folder.resolve("out").toString(), "tm_probe");
  }

  private static List<Row> shuffled(ReadProducts<Row> read) {
    return Collected.from(Pipeline.create().apply(read).apply(Reshuffle.viaRandomKey())).stream()
        .sorted(Comparator.comparing(row -> row.<Instant>getValue("time")))
        .toList();
  }

  @Test
  void everyTypeKeepsItsValue() throws IOException {
    Products products =
        day(
            0,
            """
            {name: big, type: u64}, {name: word, type: u32}, {name: is_on, type: flag8},
            {name: volts, type: u8, scale: 0.5}, {name: label, type: text, size: 2},
            {name: samples, type: u8, count: 3, missing: 255},
            {name: pairs, count: 2, fields: [{name: a, type: u8}, {name: b, type: u8, count: 1}]},
            {name: singles, count: 1, fields: [{name: element, type: u8}]},
            {name: raw, type: bytes, size: 2}\
            """,
            "FFFFFFFFFFFFFFFF FFFFFFFF 01 03 6869 01FF03 04050607 08 CAFE");
    Row row = shuffled(probe()).get(0);

    assertThat(row.<Instant>getValue("time"))
        .isEqualTo(
            Instant.EPOCH.plus(
                Long.parseLong(products.row("select epoch_us(time) from $tm_probe")),
                ChronoUnit.MICROS))
        .matches(time -> time.isAfter(time.truncatedTo(ChronoUnit.MILLIS)));
    assertThat(row.getDecimal("big")).isEqualTo(new BigDecimal("18446744073709551615"));
    assertThat(row.getInt64("word")).isEqualTo(0xFFFFFFFFL);
    assertThat(row.getBoolean("is_on")).isTrue();
    assertThat(row.getDouble("volts")).isEqualTo(1.5);
    assertThat(row.getString("label")).isEqualTo("hi");
    assertThat(row.<Integer>getArray("samples")).containsExactly(1, null, 3);
    assertThat(row.<Row>getArray("pairs"))
        .extracting(Row::getValues)
        .containsExactly(List.of(4, List.of(5)), List.of(6, List.of(7)));
    assertThat(row.<Row>getArray("singles")).extracting(Row::getValues).containsExactly(List.of(8));
    assertThat(row.getBytes("raw")).isEqualTo(Wire.hex("CAFE"));
  }

  @Test
  void daysGiveTheUnionOfTheirColumnsUnlessTypesConflict() throws IOException {
    String group = ", {name: g, count: 1, fields: [{name: %s, type: u8}]}";
    day(0, "{name: n, type: u8}, {name: old, type: u8}" + group.formatted("a"), "01 02 03");
    day(1, "{name: n, type: u32}, {name: fresh, type: u8}" + group.formatted("b"), "00000004 0506");
    List<Row> rows = shuffled(probe());

    assertThat(rows).extracting(row -> row.getInt64("n")).containsExactly(1L, 4L);
    assertThat(rows).extracting(row -> row.getInt32("old")).containsExactly(2, null);
    assertThat(rows).extracting(row -> row.getInt32("fresh")).containsExactly(null, 5);
    assertThat(rows)
        .extracting(row -> row.<Row>getArray("g").iterator().next().getValues().toString())
        .containsExactly("[3, null]", "[null, 6]");

    day(2, "{name: n, type: text, size: 1}", "41");
    assertRefused(probe(), "column 'n' is string in", "but int64 on an earlier day");
    Instant last = rows.get(1).getValue("time");
    assertThat(shuffled(probe().until(last.plusSeconds(1)))).hasSize(2);
    PCollection<Row> none = Pipeline.create().apply(probe().until(Instant.EPOCH));
    assertThat(none.getSchema().getFieldNames()).contains("n");
    assertThat(Collected.from(none)).isEmpty();
  }

  /** Writes l0_gaps with three row groups, from the microseconds 0, 10 and 20, each with a null. */
  private Path gaps(String... columns) {
    String fields = TIME + String.join("", columns);
    String json = "{type: 'record', name: 'pdgs.avro.Level0Gap', fields: [" + fields + "]}";
    Schema schema =
        new Schema.Parser().parse(json.replaceAll("(\\w+):", "'$1':").replace('\'', '"'));
    Scratch scratch = new Scratch(Location.of(folder.resolve("_work").toString()), false);
    List<Part> parts =
        IntStream.of(0, 10, 20)
            .mapToObj(
                first -> {
                  TableWriter writer = new TableWriter(new Table("l0_gaps", schema));
                  for (int row = 0; row <= 10; row++) {
                    writer.number("time").addUnless(first + row, first + 10);
                    schema.getFields().stream()
                        .skip(1)
                        .forEach(f -> writer.number(f.name()).add(7));
                    writer.endRow();
                  }
                  return PartWriter.alone(writer, scratch, 0, 0).get(0);
                })
            .toList();
    Path file = folder.resolve("l0_gaps/date=1970-01-01/part-00000.parquet");
    try (FileOutput out = Location.of(file.toString()).create()) {
      RowGroupCopier.join(parts, out);
    }
    return file;
  }

  private ReadProducts<Row> gapRows() {
    return ReadProducts.rows(folder.toString(), "l0_gaps");
  }

  private List<RowGroup> rowGroups(TimeFilter filter) {
    return TableSelection.of(folder.toString(), "l0_gaps", filter).rowGroups();
  }

  @Test
  void theFilterSkipsDaysAndRowGroups() throws IOException {
    gaps();
    assertThat(Collected.from(gapRows())).hasSize(33);

    Location.of(folder + "/l0_gaps/date=1970-01-02/part-00000.parquet").write(new byte[99]);
    Instant from = TimeFilter.instant(9);
    Instant until = TimeFilter.instant(20);
    assertThat(rowGroups(new TimeFilter(from, until))).hasSize(2);
    assertThat(Collected.from(gapRows().from(from).until(until))).hasSize(11);
    assertRefused(gapRows(), "date=1970-01-02", "it is damaged");
  }

  @Test
  void aClassReadsFilesOfEarlierAndLaterReleases() {
    ReadProducts<Level0Gap> read = ReadProducts.records(folder.toString(), Level0Gap.class);
    gaps(
        ", {name: 'later', type: 'long'}",
        ", {name: 'sequence_count', type: 'int'}",
        ", {name: 'apid', type: 'int'}");
    assertThat(Collected.from(read))
        .hasSize(33)
        .allMatch(gap -> gap.getApid() == 7 && gap.getMissingPackets() == null);

    gaps(", {name: 'sequence_count', type: 'int'}", ", {name: 'apid', type: 'long'}");
    assertRefused(read, "Level0Gap does not fit", "column 'apid'");
  }

  @Test
  void aDamagedPageFailsItsChecksum() throws IOException {
    Path file = gaps();
    byte[] bytes = Files.readAllBytes(file);
    bytes[(int) rowGroups(TimeFilter.ALL).get(1).end() - 1] ^= 1;
    Files.write(file, bytes);

    assertThatThrownBy(() -> Collected.from(gapRows()))
        .hasMessageContaining(file + ": it is damaged")
        .hasStackTraceContaining("CRC");
  }

  @Test
  void aDayReplacedDuringTheJobFailsIt() {
    gaps();
    PCollection<Row> rows = Pipeline.create().apply(gapRows());
    gaps(", {name: 'apid', type: 'int'}");

    assertThatThrownBy(() -> Collected.from(rows)).hasMessageContaining("changed after the job");
  }
}
