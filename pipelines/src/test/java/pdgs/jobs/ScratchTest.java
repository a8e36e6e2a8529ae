package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.base.Digests;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.testing.Products;

class ScratchTest {
  @TempDir Path folder;

  @Test
  void aRunClearsItsOwnScratchFilesAndNoOthers() throws IOException {
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    Path mine = Files.writeString(scratch.resolve("mine.tmp"), "mine");
    Path output = folder.resolve("products");
    Path own = scratch.resolve("_pdgs-" + Digests.sha256(output.toString()).substring(0, 16));
    Files.writeString(Files.createDirectories(own.resolve("killed")).resolve("task.tmp"), "left");
    Cli.ok("configure", output, "--input", "testdata/sample", "--scratch", scratch);
    Cli run = Cli.ok("daily", "--output", output);
    assertThat(Folders.files(scratch)).containsExactly(mine);
    assertThat(own).doesNotExist();
    assertThat(output.resolve("_work")).doesNotExist();
    new Products(output, run)
        .assertSameRowsAs(Cli.process("testdata/sample", folder.resolve("plain")));
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "");
    Cli.run(
            "process",
            "--input",
            "testdata/sample",
            "--output",
            folder.resolve("products"),
            "--scratch",
            file)
        .assertFails(1, file.toString());
  }
}
