package pdgs.products;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.base.Digests;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.table.Part;
import pdgs.table.PartWriter;
import pdgs.table.Table;
import pdgs.table.TableWriter;

class DayAssemblerTest {
  @TempDir Path folder;

  private static TableWriter rejects(int seed) {
    TableWriter table = new TableWriter(Table.fixed("l0_rejects"));
    Random random = new Random(seed);
    for (int row = 0; row < (seed == 2 ? 1 : 30); row++) {
      byte[] bytes = new byte[100_000];
      random.nextBytes(bytes);
      table.text("source_file").add("store");
      table.number("source_offset").add(row);
      table.number("length").add(bytes.length);
      table.text("reason").add("no_header");
      table.bytes("bytes").add(bytes, 0, bytes.length);
      table.endRow();
    }
    return table;
  }

  /** Writes four row groups, so many to a task. */
  private List<ProductFile> files(int perTask, boolean inPlace, long fileBytes) {
    Scratch scratch =
        new Scratch(
            Location.of(folder.resolve("scratch").toString()),
            Location.of(folder.resolve("staging").toString()),
            false);
    List<Part> parts = new ArrayList<>();
    for (int first = 0; first < 4; first += perTask) {
      try (SharedFile file = new SharedFile(scratch.newFile("task"));
          PartWriter writer = new PartWriter(scratch, file, inPlace)) {
        IntStream.range(first, first + perTask)
            .forEach(order -> writer.add(rejects(order), 0, order));
        parts.addAll(writer.finish());
      }
    }
    return DayAssembler.plan(parts, fileBytes).stream()
        .map(plan -> DayAssembler.write(plan, scratch))
        .toList();
  }

  @Test
  void aSmallDayIsOneFileWithTheSameBytesHoweverItWasWritten() throws IOException {
    String copied = files(1, false, PartWriter.FILE_BYTES).get(0).sha256();
    for (int perTask : new int[] {1, 2, 4}) {
      List<ProductFile> files = files(perTask, true, PartWriter.FILE_BYTES);
      assertThat(files).hasSize(1);
      assertThat(files.get(0).sha256())
          .isEqualTo(copied)
          .isEqualTo(Digests.sha256(Files.readAllBytes(Path.of(files.get(0).staged().path()))));
      assertThat(files.get(0).staged().path()).contains("/staging/");
    }
  }

  @Test
  void aLargeDaysPartsStayFilesOfTheirOwn() {
    assertThat(files(1, true, 8 << 20))
        .extracting(ProductFile::rows)
        .containsExactly(30L, 30L, 1L, 30L);
    assertThat(files(1, false, 5 << 20)).extracting(ProductFile::rows).containsExactly(60L, 31L);
  }
}
