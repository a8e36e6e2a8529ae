package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.storage.Location;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;
import pdgs.testing.Wire;

/** Ordinary stories of an archive's life, in which published level 0 must stand in for stores. */
@Tag("slow")
class RollingArchiveTest {
  private static final List<byte[]> FIRST = Telemetry.of("2025-03-01T12:00:00", 8);
  private static final List<byte[]> SECOND = Telemetry.of("2025-03-02T12:00:00", 8);
  private static final List<byte[]> THIRD = Telemetry.of("2025-03-05T12:00:00", 8);
  private static final String BY_DAY =
      "select date, count(*) from $l0_packets group by all order by 1";

  @TempDir Path folder;
  private Path archive;
  private Path output;
  private Products products;

  @BeforeEach
  void folders() throws IOException {
    archive = Files.createDirectory(folder.resolve("archive"));
    output = folder.resolve("products");
    products = new Products(output, null);
  }

  private Path deliver(String name, List<byte[]> packets) throws IOException {
    return Files.write(archive.resolve(name), Telemetry.store(packets));
  }

  private Path mission(String text) throws IOException {
    return Files.writeString(folder.resolve("mission.yaml"), "extends: earthcare\n" + text);
  }

  private Cli run(String command, Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of(command, "--input", archive, "--output", output, "--json"),
                Arrays.stream(options))
            .toArray());
  }

  private JsonNode ok(String command, Object... options) throws IOException {
    Cli run = run(command, options);
    assertThat(run.status()).as(run.err()).isZero();
    Cli.ok("verify", output);
    return new ObjectMapper().readTree(run.out());
  }

  private int packets() {
    return (int) products.number("select count(*) from $l0_packets");
  }

  @Test
  void summaryCountsWhatWasCarriedAndItsBytesAreTheStoresAlone() throws IOException {
    deliver("dump", FIRST.subList(0, 100));
    ok("daily");
    Path store = deliver("dump", FIRST.subList(60, 150));

    JsonNode summary = ok("process");

    assertThat(summary.at("/packets/carried").asInt()).isEqualTo(60);
    assertThat(summary.at("/packets/kept").asInt()).isEqualTo(150).isEqualTo(packets());
    assertThat(summary.at("/packets/duplicate").asInt()).isZero();
    assertThat(summary.at("/bytes/input").asLong()).isEqualTo(Files.size(store));
    assertThat(ok("daily", "--date", "2025-03-01").at("/packets/carried").asInt())
        .as("the name now stands for two stores")
        .isEqualTo(60);
  }

  private static List<byte[]> sinceBoot(int apid, int from) {
    return IntStream.range(from, from + 50)
        .mapToObj(i -> Wire.pusSinceBoot(apid, i, i, 250, 1, new byte[4]))
        .toList();
  }

  /** Some packets after one that is stamped this many seconds from the start of 2025-03-02. */
  private static List<byte[]> after(int seconds, List<byte[]> packets) {
    return Stream.concat(
            Stream.of(Wire.pus(901, 0, 1_424_908_818 + seconds, 250, 1, new byte[4])),
            packets.stream())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2025-03-01", "2025-03-02"})
  void untimedPacketsThatMoveToAnEarlierDayAreOnOneDayWhicheverIsAskedFor(String date)
      throws IOException {
    Path first = deliver("b", after(10, sinceBoot(900, 0)));
    ok("daily");
    Files.delete(first);
    deliver("a", after(-10, sinceBoot(900, 0)));

    assertThat(ok("daily", "--date", date).get("warnings").toString()).contains("built too");

    assertThat(products.rows(BY_DAY)).containsExactly("2025-03-01 51", "2025-03-02 1");
  }

  @Test
  void undatedCopyOfPacketsThatAnyDayHasIsADuplicate() throws IOException {
    for (int day = 0; day < 3; day++) {
      Path store = deliver("dump" + day, after(day * 10 * 86_400, sinceBoot(900, 100 * day)));
      ok("daily");
      Files.delete(store);
    }
    deliver("copy", sinceBoot(900, 200));
    // An index is only a cache, and must not be what finds the copy.
    Location.of(output.resolve("_index").toString()).delete();

    ok("daily");

    assertThat(packets()).isEqualTo(3 * 51);
  }

  @Test
  void forceWithdrawsOnlyWhereTheRunHasCause() throws IOException {
    Path old = deliver("a", FIRST.subList(0, 100));
    deliver("b", FIRST.subList(100, 150));
    Path bad = deliver("c", SECOND.subList(0, 40));
    Path next = deliver("e", THIRD.subList(0, 30));
    deliver("f", THIRD.subList(30, 70));
    ok("daily");
    for (Path store : List.of(old, bad, next)) {
      Files.delete(store);
    }
    assertThat(ok("daily", "--force").get("warnings").toString()).contains("withdraws nothing");

    deliver("d", SECOND.subList(40, 90));
    JsonNode summary = ok("daily", "--force");

    assertThat(summary.at("/packets/withdrawn").asInt()).isEqualTo(40);
    assertThat(summary.get("days").toString())
        .as("the next day's first gaps change")
        .contains("2025-03-05");
    assertThat(products.rows(BY_DAY))
        .containsExactly("2025-03-01 150", "2025-03-02 50", "2025-03-05 70");

    Files.delete(archive.resolve("d"));
    assertThat(ok("daily", "--force", "--date", "2025-03-02").get("emptied").toString())
        .contains("2025-03-02");
    ok("daily");
    products.assertSameRowsAs(
        Cli.processPackets(
            folder,
            Stream.of(FIRST.subList(0, 150), THIRD.subList(0, 70)).flatMap(List::stream).toList()));
  }

  @Test
  void packetsThatANewMissionCannotReadAreKeptWhetherOrNotTheirStoreIs() throws IOException {
    byte[] priority = Wire.ccsds(0x2025, 7, new byte[140]);
    List<byte[]> all = new ArrayList<>(FIRST);
    all.add(50, priority);
    Path store = deliver("a", all);
    ok("daily");
    List<String> before = products.rows("from $l0_packets");
    Path mission = mission("packets: {hptm: null}\nlayouts: {hptm: null}");

    assertThat(ok("daily", "--mission", mission).at("/packets/unreadable").asInt()).isEqualTo(1);
    assertThat(products.rows("from $l0_packets")).isEqualTo(before);
    Files.delete(store);
    assertThat(ok("daily", "--date", "2025-03-01", "--mission", mission).get("warnings").toString())
        .contains("cannot read 1 published packet");
    assertThat(products.rows("from $l0_packets")).isEqualTo(before);

    ok("daily");
    products.assertSameRowsAs(Cli.processPackets(folder, all));
  }

  @Test
  void anotherMissionAltogetherStopsAtTheDaysThatItCannotRead() throws IOException {
    Path store = deliver("a", FIRST);
    ok("daily");
    Files.delete(store);
    Files.copy(Path.of("testdata/nomad/hk_20250301T000000.bin"), archive.resolve("nomad"));
    List<String> tables = products.tables();

    run("process", "--mission", "nomad")
        .assertFails(1, "nomad cannot read most of the packets published for 2025-03-01");

    assertThat(products.tables()).isEqualTo(tables);
    assertThat(packets()).isEqualTo(FIRST.size());
  }

  @Test
  void aWrongMissionThatTakesThePacketsTimesAwayEmptiesNoDay() throws IOException {
    deliver("a", Telemetry.of("2025-03-01T23:59:52", 16));
    ok("daily");
    List<String> before = products.rows(BY_DAY);

    for (Cli wrong :
        List.of(
            run("daily", "--mission", "jpss"),
            run("daily", "--date", "2025-03-01", "--mission", "jpss"),
            run("campaign", "--from", "2025-03-01", "--to", "2025-03-02", "--mission", "jpss"),
            Cli.run(
                "campaign",
                "--from",
                "2025-03-01",
                "--to",
                "2025-03-02",
                "--mission",
                "jpss",
                "--input",
                output,
                "--output",
                folder.resolve("new")))) {
      assertThat(wrong.status()).isEqualTo(1);
      assertThat(wrong.err()).contains("--mission");
    }

    assertThat(products.rows(BY_DAY)).isEqualTo(before);
  }

  @Test
  void aMissionThatFindsManyFewerPacketsInTheSameStoresStops() throws IOException {
    deliver("a", FIRST);
    deliver("b", IntStream.range(0, 50).mapToObj(i -> Wire.ccsds(5, i, new byte[4])).toList());
    ok("daily", "--mission", "generic");

    assertThat(run("daily").err())
        .contains("earthcare does not find 50 packets", "--force --date 1970-01-01");
    assertThat(packets()).isEqualTo(FIRST.size() + 50);

    assertThat(ok("daily", "--force", "--date", "1970-01-01").at("/packets/corrected").asInt())
        .isEqualTo(50);
  }

  @Test
  void aDayTooShortToShowARhythmTakesItFromBeforeItsGap() throws IOException {
    List<byte[]> beats =
        IntStream.range(0, 40_000)
            .filter(i -> i < 50 || i == 39_999)
            .mapToObj(i -> Wire.pus(9, i, 1_424_908_800 + i / 10.0, 250, 1, new byte[1]))
            .toList();
    deliver("a", beats.subList(0, 49));
    deliver("b", beats.subList(49, 50));
    deliver("c", beats.subList(50, 51));

    ok("daily", "--date", "2025-03-02");

    assertThat(products.row("select missing_packets from $l0_gaps")).isEqualTo("39949");
  }

  @Test
  void aBetterReaderCorrectsWhatTheWrongMissionTookForPackets() throws IOException {
    archive = new Reference("damaged").archive();
    ok("process", "--mission", "generic");

    JsonNode summary = ok("daily");

    assertThat(summary.at("/packets/corrected").asInt()).isPositive();
    assertThat(output.resolve("_manifests/date=1970-01-01.json")).doesNotExist();
    Products right = Cli.process(archive, folder.resolve("right"));
    products.assertSameRowsAs(right);
    assertThat(products.rows("from $l0_rejects")).isEqualTo(right.rows("from $l0_rejects"));
  }

  @Test
  void oneDayTakesWithItAllThatItTradesPacketsWith() throws IOException {
    List<byte[]> chain = new ArrayList<>();
    for (int day = 0; day < 11; day++) {
      for (int hour : new int[] {6, 18}) {
        chain.add(
            Wire.pus(
                9, chain.size(), 1_424_822_418 + 86_400 * day + 3600 * hour, 250, 1, new byte[1]));
      }
    }
    Path store = deliver("a", chain);
    ok("daily");
    Files.delete(store);
    Path later = mission("clock: {epoch: 1980-01-06T12:00:00}");

    assertThat(ok("daily", "--date", "2025-03-04", "--mission", later).get("warnings").toString())
        .contains("built too");

    products.assertSameRowsAs(Cli.processPackets(folder, chain, "--mission", later));
  }

  @Test
  void aDayWhoseStoresAndLevel0AreBothGoneIsNotCalledUpToDate() throws IOException {
    Path store = deliver("a", FIRST);
    deliver("b", SECOND);
    ok("daily");
    Files.delete(store);
    Path level0 = output.resolve("l0_packets/date=2025-03-01/part-00000.parquet");
    byte[] bytes = Files.readAllBytes(level0);
    bytes[bytes.length / 3] ^= 1;
    Files.write(level0, bytes);

    Cli damaged = run("campaign", "--from", "2025-03-01", "--to", "2025-03-02", "--max-gap", "5");
    assertThat(damaged.status()).isEqualTo(1);
    assertThat(damaged.err()).contains("2025-03-01 cannot be built", level0.toString());
    assertThat(level0).hasBinaryContent(bytes);

    Files.delete(level0);
    assertThat(run("campaign", "--from", "2025-03-01", "--to", "2025-03-01").err())
        .contains("is missing");
    deliver("again", FIRST);
    ok("daily");
    assertThat(packets()).isEqualTo(FIRST.size() + SECOND.size());
  }

  @Test
  void rejectsStayWithTheirDayAndAreNotDoubled() throws IOException {
    byte[] damaged =
        Wire.concat(
            Telemetry.store(FIRST.subList(0, 50)),
            Wire.hex("ffffff"),
            Telemetry.store(FIRST.subList(50, 90)));
    Path store = Files.write(archive.resolve("a"), damaged);
    Path empty = Files.write(archive.resolve("b"), new byte[20_000]);
    ok("daily");
    Files.write(archive.resolve("a.gz"), Wire.gzip(damaged));
    Files.delete(store);
    deliver(empty.getFileName().toString(), FIRST.subList(90, 120));
    ok("daily");
    assertThat(products.rows("select source_file, length from $l0_rejects"))
        .containsExactly("a.gz 3");

    Files.delete(archive.resolve("a.gz"));
    ok("process");
    ok("process");
    assertThat(products.rows("select source_file, length from $l0_rejects"))
        .containsExactly("a.gz 3");
  }

  @Test
  void aPreallocatedStoreIsReadAgainWhereNoStatusShowsItsFilling() throws IOException {
    byte[] whole = Telemetry.store(FIRST);
    Path store =
        Files.write(archive.resolve("a"), Arrays.copyOf(Arrays.copyOf(whole, 3000), whole.length));
    FileTime time = Files.getLastModifiedTime(store);
    Object[] daily = {"daily", "--input", "viewfs://local/root" + archive, "--output", output};
    Cli.ok(daily);

    Files.setLastModifiedTime(Files.write(store, whole), time);
    Cli.ok(daily);

    assertThat(packets()).isEqualTo(FIRST.size());
    assertThat(products.tables()).doesNotContain("l0_rejects");
  }

  @Test
  void aFolderIsRebuiltFromItsOwnLevel0AndTheDailyJobCarriesOn() throws IOException {
    Path store = deliver("a", FIRST);
    ok("daily");
    Files.delete(store);
    for (Path input : List.of(output, output.resolve("l0_packets"))) {
      assertThat(Cli.process(input, output, "--force").run().out())
          .contains(FIRST.size() + " packets carried over");
    }
    deliver("b", SECOND);
    ok("daily");
    assertThat(packets()).isEqualTo(FIRST.size() + SECOND.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"process", "daily"})
  void arrivingFilesWaitAndUnreadableOnesStopNoOther(String command) throws IOException {
    deliver("a", FIRST);
    for (String name : List.of("b.part", "b.bin._COPYING_", ".b.bin.Xy12Qz", "B.TMP")) {
      deliver(name, SECOND);
    }
    Files.createSymbolicLink(archive.resolve("dangling"), folder.resolve("nowhere"));
    Files.createSymbolicLink(archive.resolve("loop"), archive.resolve("loop"));
    Files.write(archive.resolve("cut.gz"), Arrays.copyOf(Wire.gzip(Telemetry.store(THIRD)), 900));

    Cli run = run(command);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains(
            "passed over 4 files still arriving",
            "dangling: it is a link to nothing",
            "loop",
            "cut.gz");
    assertThat(packets()).isEqualTo(FIRST.size());
    Cli.ok(command, "--input", archive.resolve("b.part"), "--output", output);
    assertThat(packets()).isEqualTo(FIRST.size() + SECOND.size());
  }

  @Test
  void storesWithNoTimeKeepTheOrderOfTheirNames() throws IOException {
    List<byte[]> all =
        IntStream.range(0, 900).mapToObj(i -> Wire.ccsds(5, i, new byte[4])).toList();
    for (int i = 0; i < 3; i++) {
      deliver("dump" + i, all.subList(300 * i, 300 * i + 300));
    }
    ok("daily", "--mission", "generic");
    Files.delete(archive.resolve("dump1"));

    ok("process", "--mission", "generic");

    assertThat(products.rows("select sequence_count from $l0_packets"))
        .isEqualTo(IntStream.range(0, 900).mapToObj(Integer::toString).toList());
  }
}
