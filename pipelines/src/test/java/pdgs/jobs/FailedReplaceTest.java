package pdgs.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.storage.Location;

class FailedReplaceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneWholeFileIsLeft(boolean existed) {
    Location file = Location.of("mortal://local" + folder + "/state");
    MortalFileSystem.refuseRenames(
        () -> {
          if (existed) {
            file.write("old".getBytes(UTF_8));
          }
          assertThatThrownBy(() -> file.replace(out -> out.write("new".getBytes(UTF_8), 0, 3)))
              .hasMessageContaining(existed ? "its new content is in" : "refused");
          assertThat(file.drafts())
              .map(draft -> draft.readText(9))
              .isEqualTo(existed ? List.of("new") : List.of());
        });
  }
}
