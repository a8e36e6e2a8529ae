package pdgs.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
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
import pdgs.testing.Cli;
import pdgs.testing.LowestSamples;
import pdgs.testing.Products;

/** The installed command against a Flink cluster and HDFS. */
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
    flink = new FlinkCluster();
    flink.start(HOME.resolve("lib"), Files.createDirectory(folder.resolve("flink")));
    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build();
    hdfs.getFileSystem().copyFromLocalFile(path(SAMPLE), path("/archive"));
    embedded = Cli.process(SAMPLE, folder.resolve("embedded"));
    flink.awaitTaskManagers();
  }

  @AfterAll
  static void stop() {
    flink.close();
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
            folder.resolve("on-flink"),
            "--runner=FlinkRunner",
            "--flinkMaster=" + flink.master(),
            "--parallelism=2",
            "--filesToStage=" + JOB_JAR + "," + classes)
        .succeed();
    LowestSamples.main(embedded.root().toString(), folder.resolve("direct").toString());
    assertThat(Files.readAllLines(folder.resolve("on-flink")))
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

  @Test
  @Order(Integer.MAX_VALUE)
  void aLostTaskManagerChangesNoRow() throws Exception {
    try (Command run = submit("process", "/killed", "--filesToStage=" + JOB_JAR)) {
      // Once there is a scratch folder, the lost tasks leave files behind.
      FileSystem files = hdfs.getFileSystem();
      FlinkCluster.await(
          "scratch files",
          () -> Optional.of(files.exists(path("/killed/_work"))).filter(there -> there));
      String job = FlinkCluster.await("a running task", flink::killBusyTaskManager);

      Cli result = run.succeed();
      fetch("/killed", result).assertSameRowsAs(embedded);
      assertThat(result.err()).contains("retry 1 of 3");
      assertThat(flink.get(job).path("state").asText()).isEqualTo("FAILED");
      assertThat(flink.get("/overview").path("taskmanagers").asInt()).isOne();
    }
  }
}
