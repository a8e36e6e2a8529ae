package pdgs.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.util.CoderUtils;
import org.apache.beam.sdk.values.PCollection;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import pdgs.avro.Level0Gap;
import pdgs.avro.Level0Packet;
import pdgs.avro.Level0Reject;
import pdgs.avro.Level1AttitudeOrbit;
import pdgs.avro.Level1CassisWindow;
import pdgs.avro.Level1Geolocation;
import pdgs.avro.Level1Orbit;
import pdgs.base.Failure;
import pdgs.table.Table;
import pdgs.testing.Cli;
import pdgs.testing.LowestSamples;
import pdgs.testing.Products;

@Tag("slow")
class ReadRecordsTest {
  private static final String FIRST = "testdata/format-1";
  private static final Products DUCKDB = new Products(Path.of(FIRST), null);
  private static final Instant MIDNIGHT = Instant.parse("2025-03-01T00:00:00Z");

  @TempDir Path folder;

  @Test
  void theManualsExampleRuns() throws IOException {
    String page = Files.readString(Path.of("docs/beam.md"));
    String example = page.split("```(java)?\n", -1)[1];
    assertThat(Path.of("pipelines/src/test/java/pdgs/testing/LowestSamples.java"))
        .content()
        .contains(example.indent(4));

    LowestSamples.main(FIRST, folder.resolve("lowest").toString());

    List<String> lines = Files.readAllLines(folder.resolve("lowest"));
    assertThat(lines.stream().map(line -> line.replaceAll(",.*\"height\": ([^,}]+).*", " $1")))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            DUCKDB.rows(
                "select unit, min(height) from $l1_attitude_orbit where time >= '2025-02-28 23:59:00Z'"
                    + " and time < '2025-03-01 00:01:00Z' group by unit"));
  }

  /** A column added to a class must have a default, or this fails. */
  @Test
  void everyClassReadsTheFirstReleasesProducts() throws Exception {
    try (Stream<Path> schemas = Files.list(Path.of("avro/src/main/avro"))) {
      for (Path file : schemas.toList()) {
        String table = file.getFileName().toString().replace(".avsc", "");
        Class<? extends SpecificRecord> type =
            Class.forName(Table.fixed(table).schema().getFullName())
                .asSubclass(SpecificRecord.class);
        assertThat(RecordForm.tableOf(type)).isEqualTo(table);
        if (DUCKDB.tables().contains(table)) {
          assertThat(Collected.from(ReadProducts.records(FIRST, type)))
              .hasSize((int) DUCKDB.number("select count(*) from $" + table));
        }
      }
    }
  }

  @Test
  void aUsersStepMayCopyAndShuffleRecords() {
    assertThat(System.getProperty("org.apache.avro.SERIALIZABLE_PACKAGES")).isNull();
    PCollection<Level0Packet> copies =
        Pipeline.create()
            .apply(ReadProducts.records(FIRST, Level0Packet.class))
            .apply(ParDo.of(new Copy()));

    assertThat(copies.getCoder()).isInstanceOf(RecordCoder.class);
    assertThat(
            Collected.from(copies.apply(Reshuffle.viaRandomKey())).stream()
                .map(p -> p.getGpsNs() + " " + p.getPacket().remaining() + " " + p.getSourceFile())
                .sorted()
                .toList())
        .isEqualTo(
            DUCKDB
                .rows("select gps_ns, octet_length(packet), source_file from $l0_packets")
                .stream()
                .sorted()
                .toList());
  }

  static final class Copy extends DoFn<Level0Packet, Level0Packet> {
    @ProcessElement
    public void copy(@Element Level0Packet packet, OutputReceiver<Level0Packet> out) {
      out.output(Level0Packet.newBuilder(packet).build());
    }
  }

  @Test
  void javaSerializationWorksAndNoOtherClassIsTrusted() throws IOException {
    Level0Gap gap = Level0Gap.newBuilder().setApid(5).setSequenceCount(1).setTime(MIDNIGHT).build();
    assertThat(CoderUtils.clone(SerializableCoder.of(Level0Gap.class), gap)).isEqualTo(gap);
    assertThat(ClassSecurityValidator.getGlobal().isTrusted(Schema.class)).isFalse();
  }

  @Test
  void theFilterIsExactOnAHadoopUri() {
    ReadProducts<Level1Orbit> orbit =
        ReadProducts.records(
            "viewfs://local/root" + Path.of(FIRST).toAbsolutePath(), Level1Orbit.class);
    Instant next = MIDNIGHT.plusSeconds(1);

    assertThat(Collected.from(orbit.from(MIDNIGHT).until(next)))
        .extracting(Level1Orbit::getTime)
        .containsExactly(MIDNIGHT);
    assertThat(Collected.from(orbit.from(MIDNIGHT.plusNanos(1)).until(next.plusNanos(1))))
        .extracting(Level1Orbit::getTime)
        .containsExactly(next);
  }

  @Test
  void rejectsAreChosenByTheirDay() {
    ReadProducts<Level0Reject> rejects = ReadProducts.records(FIRST, Level0Reject.class);
    assertThat(Collected.from(rejects.until(MIDNIGHT))).isEmpty();
    assertThat(Collected.from(rejects.until(MIDNIGHT.plusSeconds(1)))).isNotEmpty();
  }

  @Test
  void aTableWithNoRowsIsEmpty() {
    assertThat(Collected.from(ReadProducts.records(FIRST, Level0Gap.class))).isEmpty();
  }

  @Test
  void tablesThatShareAClassAreNamed() {
    Path in = folder.resolve("in");
    Cli.ok("simulate", "--output", in, "--duration", "5s", "--science");
    Products products =
        Cli.process(in, folder.resolve("out"), "--mission", in.resolve("mission.yaml"));
    String out = products.root().toString();

    assertThat(
            Collected.from(
                ReadProducts.records(out, "l1_msi_geolocation", Level1Geolocation.class)))
        .hasSize((int) products.number("select count(*) from $l1_msi_geolocation"));
    assertRefused(ReadProducts.records(out, Level1Geolocation.class), "name one");
  }

  @Test
  void listsOfStructsBecomeNestedClasses() {
    Path in = folder.resolve("in");
    Cli.ok("simulate", "--output", in, "--mission", "cassis", "--duration", "10m", "--faults");
    Products products = Cli.process(in, folder.resolve("out"), "--mission", "cassis");

    assertThat(
            Collected.from(
                    ReadProducts.records(products.root().toString(), Level1CassisWindow.class))
                .stream()
                .flatMap(window -> window.getMissingRanges().stream())
                .map(range -> range.getStart() + " " + range.getLength()))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            products.rows(
                "select unnest(missing_ranges, recursive := true) from $l1_cassis_window"));
  }

  @Test
  void dayThatIsNotWholeIsRefused() throws IOException {
    Path out = Cli.process("testdata/sample", folder.resolve("out")).root();
    Files.delete(out.resolve("l1_orbit/date=2025-02-28/part-00000.parquet"));
    Files.delete(out.resolve("_manifests/date=2025-03-01.json"));
    Instant eve = MIDNIGHT.minusSeconds(1);

    assertRefused(ReadProducts.rows(out.toString(), "l0_packets"), "no manifest for 2025-03-01");
    assertRefused(
        ReadProducts.rows(out.toString(), "l1_orbit").until(eve), "part-00000.parquet", "missing");
    assertThat(Collected.from(ReadProducts.rows(out.toString(), "l0_packets").until(eve)))
        .isNotEmpty();
  }

  @Test
  void mistakesFailAsTheGraphIsBuilt() {
    assertRefused(ReadProducts.rows(FIRST, "tm_str_abd"), "nearest known one is 'tm_str_adb'");
    assertRefused(ReadProducts.rows("nowhere", "l1_orbit"), "nowhere does not exist");
    assertRefused(
        ReadProducts.records(FIRST, "l1_orbit", Level1AttitudeOrbit.class),
        "Level1AttitudeOrbit does not fit",
        "holds Level1Orbit");
    assertThatThrownBy(
            () -> ReadProducts.rows(FIRST, "l1_orbit").from(MIDNIGHT).until(Instant.EPOCH))
        .hasMessageContaining("is after until");
  }

  static void assertRefused(ReadProducts<?> read, String... words) {
    assertThatThrownBy(() -> Pipeline.create().apply(read))
        .isInstanceOf(Failure.class)
        .hasMessageContainingAll(words);
  }
}
