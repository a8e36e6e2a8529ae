package pdgs.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheFileTest {
  @TempDir Path folder;

  @Test
  void noFlippedBitOrCutGivesAnotherValue() {
    Location file = Location.of(folder.resolve("cache").toString());
    List<String> values = List.of("first", "second");
    CacheFile.write(file, values.get(0), values.get(1));
    byte[] sound = file.readAll(1000);
    assertThat(read(file)).isEqualTo(values);

    for (int bit = 0; bit < 8 * sound.length; bit++) {
      byte[] damaged = sound.clone();
      damaged[bit / 8] ^= (byte) (1 << bit % 8);
      file.write(damaged);
      assertThat(read(file).get(0)).as("bit %d", bit).isIn("", "first");
      assertThat(read(file).get(1)).as("bit %d", bit).isIn("", "second");
    }
    for (int length = 0; length < sound.length; length++) {
      file.write(Arrays.copyOf(sound, length));
      assertThat(read(file)).isIn(List.of("", ""), List.of("first", ""));
    }
    file.delete();
    assertThat(read(file)).containsOnly("");
  }

  private static List<String> read(Location file) {
    return Stream.of(0, 1)
        .map(place -> CacheFile.read(file, place, String.class).orElse(""))
        .toList();
  }
}
