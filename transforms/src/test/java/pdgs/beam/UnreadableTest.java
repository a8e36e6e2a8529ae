package pdgs.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.base.FileFailure;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.Scratch;

class UnreadableTest {
  @TempDir Path folder;

  private Location at(String name) {
    return Location.of(folder.resolve(name).toString());
  }

  @Test
  void aStoreThatFailsIsSkippedThoughItsPathStartsWithTheScratchFolders() {
    Scratch scratch = new Scratch(at("work"), false);
    InputFile store = new InputFile("store", at("work-archive/store"), 10, 0);

    assertThat(Unreadable.skip(store, scratch, store::content)).isEmpty();
    assertThat(Unreadable.collect(scratch))
        .containsOnlyKeys(store.location())
        .allSatisfy((file, message) -> assertThat(message).contains("no such file"));
  }

  @Test
  void anotherFilesFailureEndsTheRunWhateverItsWords() {
    Scratch scratch = new Scratch(at("work"), false);
    InputFile store = new InputFile("store", at("store"), 10, 0);

    assertThatThrownBy(() -> Unreadable.skip(store, scratch, () -> at("store.other").readAll(1)))
        .isInstanceOf(FileFailure.class);
    assertThat(Unreadable.collect(scratch)).isEmpty();
  }
}
