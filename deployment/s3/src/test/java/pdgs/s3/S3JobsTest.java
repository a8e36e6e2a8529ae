package pdgs.s3;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.testing.Products;

/** The jobs, with input and output on S3. */
class S3JobsTest {
  private static final Path SAMPLE = Path.of("testdata/sample");
  private static S3Server s3;

  @TempDir static Path folder;
  private static List<Path> stores;
  private static Products local;

  @BeforeAll
  static void processLocally() throws IOException {
    s3 = S3Server.get();
    try (Stream<Path> files = Files.list(SAMPLE)) {
      stores = files.sorted().toList();
    }
    local = Cli.process(SAMPLE, folder.resolve("local"));
  }

  private static void upload(Path store, String key) throws IOException {
    s3.put("/data/" + key, Files.readAllBytes(store));
  }

  private static Cli run(String command, String name) {
    String root = "s3a://data/" + name;
    return Cli.ok(command, "--input", root + "/archive", "--output", root + "/products");
  }

  private static void assertLocalRows(String name, Cli run) throws IOException {
    Path copy = s3.download(name + "/products", folder.resolve(name));
    assertThat(copy.resolve("_work")).doesNotExist();
    assertThat(copy.resolve("_lock")).doesNotExist();
    new Products(copy, run).assertSameRowsAs(local);
    Cli.ok("verify", "s3a://data/" + name + "/products");
  }

  @Test
  void processGivesTheLocalRows() throws IOException {
    for (Path store : stores) {
      upload(store, "process/archive/" + store.getFileName());
    }
    assertLocalRows("process", run("process", "process"));
  }

  @Test
  void dailyReplacesADayForLateData() throws IOException {
    upload(stores.get(0), "daily/archive/a.bin");
    upload(stores.get(2), "daily/archive/c.bin");
    run("daily", "daily");
    String day = "/data/daily/products/l0_packets/date=2025-02-28/part-00000.parquet";
    byte[] before = s3.read(day);

    upload(stores.get(1), "daily/archive/b.bin");
    assertLocalRows("daily", run("daily", "daily"));
    assertThat(s3.read(day)).isNotEqualTo(before);
  }

  @Test
  void dailyWithNothingToDoMakesNoRequestForAStore() throws IOException {
    List<Relay.Request> few = idleRequests("few", 3);
    List<Relay.Request> many = idleRequests("many", 30);
    assertThat(many).hasSameSizeAs(few).noneMatch(request -> request.path().endsWith(".bin"));
  }

  private static List<Relay.Request> idleRequests(String name, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      upload(stores.get(0), name + "/archive/" + i + ".bin");
    }
    run("daily", name);
    return s3.relay
        .trafficOf(() -> assertThat(run("daily", name).out()).contains("up to date"))
        .requests();
  }

  @Test
  void aDayOfScienceIsDownloadedTwiceInFewRequests() throws IOException {
    Path made = folder.resolve("science");
    Cli.ok("simulate", "--output", made, "--science", "--duration", "15m");
    long input = 0;
    for (Path store : Folders.files(made.resolve("archive"))) {
      upload(store, "science/archive/" + store.getFileName());
      input += Files.size(store);
    }
    Relay.Traffic job =
        s3.relay.trafficOf(
            () ->
                Cli.ok(
                    "daily",
                    "--input",
                    "s3a://data/science/archive",
                    "--output",
                    "s3a://data/science/products",
                    "--mission",
                    made.resolve("mission.yaml")));
    System.out.printf(
        Locale.ROOT,
        "%d requests, %.2f times the input%n",
        job.requests().size(),
        (double) job.bytes() / (double) input);
    assertThat(job.requests()).hasSizeLessThan(600);
    assertThat(job.bytes()).isLessThan(input * 5 / 2);

    Relay.Traffic query =
        s3.relay.trafficOf(
            () ->
                assertThat(
                        Cli.ok(
                                "query",
                                "s3a://data/science/products",
                                "select count(*) from l0_packets where date = '2025-03-02'",
                                "--format",
                                "csv")
                            .out())
                    .endsWith("\n0\n"));
    System.out.println(query.bytes() + " bytes for a day with no data");
    assertThat(query.bytes()).isLessThan(100_000);
    Cli.ok("verify", "s3a://data/science/products");
  }
}
