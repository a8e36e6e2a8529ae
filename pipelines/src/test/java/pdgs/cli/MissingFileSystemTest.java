package pdgs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Cli;

/** Like the release, this module has no jars for any object store. */
class MissingFileSystemTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "process --input URI --output DIR",
        "process --input URI/*.bin --output DIR",
        "process --input testdata/sample --output URI",
        "daily --input testdata/sample --output URI",
        "process --input testdata/sample --output DIR --mission URI.yaml",
        "verify URI",
        "diff testdata/format-1 URI",
        "query URI",
        "inspect URI",
        "report URI --output DIR/report.html",
        "export URI --format oem",
        "simulate --output URI"
      })
  void everyCommandNamesTheJarsOfS3(String command) {
    Object[] words =
        command.replace("URI", "s3a://bucket/x").replace("DIR", folder.toString()).split(" ", -1);
    Cli run = Cli.run(words);
    run.assertFails(1, "s3a://bucket/x", "add hadoop-aws and the AWS SDK to PDGS_CLASSPATH");
    assertThat(run.err()).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({
    "abfs://store/x, add its file system's jars to PDGS_CLASSPATH",
    "nosuch://store/x, no file system is known for nosuch://",
    "s3://bucket/x, write s3a://"
  })
  void otherSchemesNameTheirRemedy(String uri, String remedy) {
    Cli.run("verify", uri).assertFails(1, uri, remedy);
  }
}
