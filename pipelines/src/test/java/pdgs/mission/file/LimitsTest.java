package pdgs.mission.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LimitsTest {
  @Test
  void eachFileLoadsOrMeetsItsLimitInAQuarterOfTheUsualHeap(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                LimitCases.class.getName(),
                folder.toString())
            .redirectOutput(log.toFile())
            .redirectError(folder.resolve("errors").toFile())
            .start();
    try {
      // Only so that a hang ends, and shows as the first case with no line.
      child.waitFor(10, TimeUnit.MINUTES);
    } finally {
      child.destroyForcibly();
    }

    List<String> lines = Files.readAllLines(log);
    assertThat(lines).as(Files.readString(folder.resolve("errors"))).hasSameSizeAs(LimitCases.ALL);
    assertSoftly(
        softly -> {
          for (int i = 0; i < lines.size(); i++) {
            softly
                .assertThat(lines.get(i))
                .contains(LimitCases.ALL.get(i).outcome())
                .hasSizeLessThan(500);
          }
        });
  }
}
