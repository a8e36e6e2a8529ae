package pdgs.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;

/** What is wrong with the set-up is said in one line. */
class S3SetupTest {
  @BeforeAll
  static void start() {
    S3Server.get();
  }

  @TempDir Path folder;

  /** Runs a job in a process of its own, with some of our jars and the same site file. */
  private Cli process(Predicate<String> jars, String accessKey) throws Exception {
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            "-XX:TieredStopAtLevel=1",
            "-Daws.disableEc2Metadata=true",
            "-Dpdgs.s3.port=" + System.getProperty("pdgs.s3.port"),
            "-Dpdgs.s3.key=" + accessKey,
            "-cp",
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(jars)
                .collect(joining(File.pathSeparator)),
            "pdgs.cli.Main",
            "process",
            "--input=testdata/sample",
            "--output=s3a://data/setup");
    Process run = builder.redirectError(err.toFile()).start();
    String out = new String(run.getInputStream().readAllBytes(), UTF_8);
    return new Cli(run.waitFor(), out, Files.readString(err));
  }

  private static void assertOneLine(Cli run, String words) {
    run.assertFails(1, "s3a://", words);
    assertThat(run.err()).hasLineCount(1);
  }

  @Test
  void hadoopAwsWithoutTheSdk() throws Exception {
    assertOneLine(
        process(jar -> !jar.contains("/software/amazon/"), "dummy"),
        "add hadoop-aws and the AWS SDK to PDGS_CLASSPATH");
  }

  @Test
  void noCredentials() throws Exception {
    assertOneLine(process(jar -> true, ""), "no S3 credentials");
  }

  @Test
  void refusedCredentials() throws Exception {
    assertOneLine(process(jar -> true, "wrong"), "access denied");
  }

  @Test
  void noSuchBucket() {
    String uri = "s3a://absent/x";
    assertOneLine(Cli.run("process", "--input", uri, "--output", folder), "no such bucket");
    assertOneLine(
        Cli.run("daily", "--input", "testdata/sample", "--output", uri), "no such bucket");
    assertOneLine(Cli.run("verify", uri), "no such bucket");
  }
}
