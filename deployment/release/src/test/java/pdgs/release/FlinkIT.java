package pdgs.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.protocol.HdfsConstants;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import pdgs.jobs.job.Release;
import pdgs.s3.S3Server;
import pdgs.storage.Location;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.testing.LowestSamples;
import pdgs.testing.Products;

/** The installed command against a Flink cluster, HDFS and S3. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FlinkIT {
  private static final Path HOME = Path.of("deployment/target/pdgs").toAbsolutePath();
  private static final Path SAMPLE = Path.of("testdata/sample").toAbsolutePath();
  private static final Path JOB_JAR =
      Path.of("deployment/release/target/pdgs-flink-" + Release.VERSION + ".jar").toAbsolutePath();

  @TempDir static Path folder;
  private static FlinkCluster flink;
  private static MiniDFSCluster hdfs;
  private static Products embedded;

  @BeforeAll
  static void start() throws Exception {
    String distribution = System.getenv("PDGS_FLINK_HOME");
    assumeTrue(distribution != null, "PDGS_FLINK_HOME does not name Flink's distribution");
    flink = new FlinkCluster();
    flink.start(Path.of(distribution), folder);
    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build();
    hdfs.getFileSystem().copyFromLocalFile(path(SAMPLE), path("/archive"));
    embedded = Cli.process(SAMPLE, folder.resolve("embedded"));
    flink.awaitTaskManagers();
  }

  @AfterAll
  static void stop() {
    if (flink != null) {
      flink.close();
    }
    if (hdfs != null) {
      hdfs.close();
    }
  }

  private static org.apache.hadoop.fs.Path path(Object name) {
    return new org.apache.hadoop.fs.Path(name.toString());
  }

  private static Command job(String command, Object input, Object output, String... options)
      throws IOException {
    return Command.start(
        folder,
        Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + folder),
        Stream.concat(
                Stream.of(
                    HOME.resolve("bin/pdgs"),
                    command,
                    "--output",
                    output,
                    "--input",
                    input,
                    "--runner=FlinkRunner"),
                Arrays.stream(options))
            .toArray());
  }

  private static Command submit(String command, String output, String option) throws IOException {
    String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
    return job(
        command,
        root + "/archive",
        root + output,
        "--flinkMaster=" + flink.master(),
        "--parallelism=2",
        "--executionRetryDelay=5000",
        option);
  }

  private static Products fetch(String output, Cli run) throws IOException {
    Path copy = folder.resolve(output.substring(1));
    hdfs.getFileSystem().copyToLocalFile(false, path(output), path(copy), true);
    assertThat(copy.resolve("_work")).doesNotExist();
    return new Products(copy, run);
  }

  @Test
  void theJobJarGivesTheEmbeddedRunsRows() throws Exception {
    fetch("/whole", submit("daily", "/whole", "--filesToStage=" + JOB_JAR).succeed())
        .assertSameRowsAs(embedded);
    Cli.ok("verify", "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/whole");
  }

  @Test
  void theJobJarLeavesOutFlinkAndDuckDb() throws IOException {
    try (JarFile jar = new JarFile(JOB_JAR.toFile())) {
      assertThat(jar.getManifest().getMainAttributes().getValue("Main-Class"))
          .isEqualTo("pdgs.cli.Main");
      assertThat(
              jar.stream()
                  .filter(entry -> entry.getName().matches("org/(apache/flink|duckdb)/.*class")))
          .isEmpty();
    }
  }

  @Test
  void theJobJarKeepsTheLibrariesNotices() throws IOException {
    Path notices = Path.of("deployment/target/licenses");
    try (JarFile jar = new JarFile(JOB_JAR.toFile());
        Stream<Path> files = Files.walk(notices)) {
      assertThat(files.filter(Files::isRegularFile).map(notices::relativize))
          .contains(Path.of("THIRD-PARTY.txt"))
          .allMatch(file -> jar.getEntry("META-INF/third-party/" + file) != null);
    }
  }

  /** No JVM has a property for Avro, and records cross between the task managers. */
  @Test
  void aTeamsJobReadsRecords() throws Exception {
    Path classes = Path.of("deployment/release/target/test-classes").toAbsolutePath();
    // The workers write it, and see nothing of the test's own folder.
    Path result = Files.createTempDirectory(classes.getParent(), "on-flink").resolve("result");
    hdfs.getFileSystem().copyFromLocalFile(path(embedded.root()), path("/products"));
    Command.start(
            folder,
            Map.of("FLINK_CONF_DIR", HOME + "/lib/flink"),
            Path.of(System.getProperty("java.home"), "bin/java"),
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "--add-opens=java.base/java.util=ALL-UNNAMED",
            "-cp",
            HOME + "/lib/*:" + HOME + "/lib/flink/*:" + classes,
            LowestSamples.class.getName(),
            "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/products",
            result,
            "--runner=FlinkRunner",
            "--flinkMaster=" + flink.master(),
            "--parallelism=2",
            "--filesToStage=" + JOB_JAR + "," + classes)
        .succeed();
    LowestSamples.main(embedded.root().toString(), folder.resolve("direct").toString());
    assertThat(Files.readAllLines(result))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(folder.resolve("direct")));
  }

  @Test
  void flinkRunsWithoutACluster() throws Exception {
    Path output = folder.resolve("local");
    new Products(output, job("process", SAMPLE, output).succeed()).assertSameRowsAs(embedded);
  }

  /** Also shows that the jars staged by default are enough, and that there is no retry. */
  @Test
  void aWorkersFailureIsOneLine() throws Exception {
    hdfs.getFileSystem().mkdirs(path("/full"));
    // Room for the folder and its lock, and for nothing that a task writes.
    hdfs.getFileSystem().setQuota(path("/full"), 2, HdfsConstants.QUOTA_DONT_SET);
    submit("process", "/full", "--jobName=full")
        .finish()
        .assertFails(1, "pdgs: cannot write", "quota");
  }

  @Test
  void anUnreachableMasterIsOneLine() throws Exception {
    String master = "127.0.0.1:" + FlinkCluster.freePort();
    job("process", SAMPLE, folder.resolve("none"), "--flinkMaster=" + master)
        .finish()
        .assertFails(1, "cannot reach Flink", master);
  }

  private static Command onS3(String input, String output, Object... command) throws IOException {
    return Command.start(
        folder,
        Map.of(
            "JAVA_OPTS",
            "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + folder,
            "HADOOP_CONF_DIR",
            S3Server.get().configure(folder.resolve("hadoop")).toString(),
            "PDGS_CLASSPATH",
            Path.of("deployment/s3-client/jars").toAbsolutePath() + "/*"),
        Stream.of(
                Stream.of(HOME.resolve("bin/pdgs")),
                Stream.of(command),
                Stream.of(
                    "--input=s3a://data/" + input,
                    "--output=s3a://data/" + output,
                    "--runner=FlinkRunner",
                    "--flinkMaster=" + flink.master()))
            .flatMap(words -> words)
            .toArray());
  }

  private static void upload(Path archive, String prefix) {
    for (Path store : Folders.files(archive)) {
      S3Server.get()
          .put(
              "/data/" + prefix + "/" + archive.relativize(store),
              Location.of(store.toString()).readAll(1 << 30));
    }
  }

  /**
   * Each run is two jobs, and {@code -Druns=25} makes 50. The JDK's records keep one loader, until
   * the next job's takes its place.
   */
  @Test
  void jobsOnS3LeaveNothingOnATaskManager() throws Exception {
    upload(SAMPLE, "sample");
    for (int run = 0; run < Integer.getInteger("runs", 1); run++) {
      onS3("sample", "sample-" + run, "daily").succeed();
      for (String name : List.of("first", "second")) {
        System.out.println(
            name
                + " after run "
                + run
                + ": "
                + FlinkCluster.await(
                    name + " to be cleared",
                    () ->
                        Optional.of(flink.leftovers(name))
                            .filter(left -> left.loaders() <= 1 && left.jars() == 0)));
      }
    }
  }

  /** {@code -Dday} and {@code -Dscience} say how much each day has, as in 1d and 30m. */
  @Test
  @Order(Integer.MAX_VALUE)
  void aCampaignFromS3ToS3LosesATaskManagerAndNoRow() throws Exception {
    Path archive = folder.resolve("month");
    for (int day = 1; day <= 30; day++) {
      String start = LocalDate.of(2025, 3, day) + "T00:00:00";
      Path own = folder.resolve("day" + day);
      if (day % 10 == 5) {
        Cli.ok(
            "simulate",
            "--output",
            own,
            "--start",
            start,
            "--duration",
            System.getProperty("science", "1m"),
            "--science");
      } else {
        Cli.ok(
            "simulate",
            "--output",
            own,
            "--start",
            start,
            "--duration",
            System.getProperty("day", "1m"));
      }
      Files.move(own.resolve("archive"), Files.createDirectories(archive).resolve("day" + day));
    }
    upload(archive, "month");
    Path mission = folder.resolve("day1/mission.yaml");
    try (Command run =
        onS3(
            "month",
            "campaign",
            "campaign",
            "--from=2025-03-01",
            "--to=2025-03-30",
            "--mission=" + mission,
            "--executionRetryDelay=5000")) {
      FlinkCluster.await(
          "the build",
          () -> Optional.of(Files.readString(run.err())).filter(err -> err.contains("decoding")));
      String job = FlinkCluster.await("a running task", flink::killBusyTaskManager);
      assertThat(flink.get(job).path("vertices").get(0).path("parallelism").asInt())
          .as("every slot")
          .isEqualTo(4);

      Cli result = run.succeed();
      assertThat(result.err())
          .containsPattern("the job broke on Flink: \\w+Exception: .*; retry 1 of 3");
      assertThat(flink.get(job).path("state").asText()).isEqualTo("FAILED");
      assertThat(flink.get("/overview").path("taskmanagers").asInt()).isOne();
      Path copy = S3Server.get().download("campaign", folder.resolve("campaign"));
      assertThat(copy.resolve("_work")).doesNotExist();
      Cli.ok("verify", copy);
      new Products(copy, result)
          .assertSameRowsAs(
              Cli.process(archive, folder.resolve("month-embedded"), "--mission", mission));
    }
  }

  @Test
  void aScratchFolderThatTheWorkersDoNotShareIsRefused() throws Exception {
    assumeTrue(flink.isolated, "the workers see this process's files");
    submit("daily", "/unshared", "--scratch=" + folder.resolve("unshared"))
        .finish()
        .assertFails(1, "must be the same folders for every worker");
  }
}
