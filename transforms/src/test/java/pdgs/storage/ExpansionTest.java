package pdgs.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Wire;

class ExpansionTest {
  @TempDir Path folder;

  @Test
  void theLimitIsFourGibibytesAndTwoHundredTimesTheFile() {
    assertThat(Expansion.isTooLarge(1000, (4L << 30) + 200_000, 1)).isFalse();
    assertThat(Expansion.isTooLarge(1000, (4L << 30) + 200_200, 1)).isTrue();
    assertThat(Expansion.isTooLarge(1L << 30, 100L << 30, 1)).isFalse();
  }

  /** The members of a large ZIP share the allowance, so a small gzip shows the refusal. */
  @Test
  void aGzipThatPassesItIsRefusedByName() throws IOException {
    Path zip = folder.resolve("many.zip");
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
      for (int member = 0; member < 1024; member++) {
        out.putNextEntry(new ZipEntry(member + ".gz"));
        out.write(Wire.gzip(new byte[member == 0 ? 16 << 20 : member == 1 ? 2 << 20 : 1]));
      }
    }
    Location file = Location.of(zip.toString());
    List<InputFile> members = ZipDirectory.members(InputFile.of("many.zip", file, file.status()));
    try (FileInput large = GzipStream.open(members.get(0));
        FileInput small = GzipStream.open(members.get(1))) {
      assertThat(small.readAllBytes().length).isEqualTo(2 << 20);
      assertThatThrownBy(large::readAllBytes)
          .hasMessageContainingAll("many.zip/0.gz", "4 GiB plus 200 times");
    }
  }
}
