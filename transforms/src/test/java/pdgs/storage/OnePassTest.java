package pdgs.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.base.Digests;
import pdgs.testing.Wire;

class OnePassTest {
  private static final int MIB = 1 << 20;
  @TempDir Path folder;

  private InputFile write(byte[] bytes) {
    Location file = Location.of(folder.resolve("store").toString());
    file.write(bytes);
    return InputFile.of("store", file, file.status());
  }

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }

  @Test
  void readersAnywhereGetTheFilesBytesAndTheSumIsOfAllOfIt() throws IOException {
    byte[] bytes = Arrays.copyOf(noise(9 * MIB + 5), 12 * MIB + 77);
    Random random = new Random(1);
    try (OnePass pass = new OnePass(write(bytes), MIB)) {
      for (int round = 0; round < 60; round++) {
        int from = random.nextInt(round * bytes.length / 60 + 1);
        int length = Math.min(random.nextInt(3 * MIB), bytes.length - from);
        try (FileInput in = pass.file().open(from)) {
          assertThat(Arrays.equals(in.readNBytes(length), 0, length, bytes, from, from + length))
              .isTrue();
        }
      }
      assertThat(pass.content()).isEqualTo(new Content(Digests.sha256(bytes), 9 * MIB + 5));
    }
  }

  @Test
  void readersWhoKeepPaceNeverOpenTheFileAgain() throws IOException {
    byte[] bytes = noise(20 * MIB);
    InputFile file = write(bytes);
    try (OnePass pass = new OnePass(file, 2 * MIB)) {
      for (int from = 0; from < bytes.length; from += 4 * MIB) {
        try (FileInput first = pass.file().open(from);
            FileInput second = pass.file().open(from + 2L * MIB)) {
          byte[] later = second.readNBytes(2 * MIB);
          file.location().delete();
          assertThat(
                  Arrays.equals(
                      Wire.concat(first.readNBytes(2 * MIB), later),
                      0,
                      4 * MIB,
                      bytes,
                      from,
                      from + 4 * MIB))
              .isTrue();
        }
      }
      assertThat(pass.content().sha256()).isEqualTo(Digests.sha256(bytes));
    }
  }

  @Test
  void aFileThatHasShrunkHasNoSum() {
    InputFile file = write(noise(3 * MIB));
    write(noise(MIB));
    try (OnePass pass = new OnePass(file, MIB)) {
      assertThatThrownBy(pass::content).hasMessageContaining("ends sooner");
    }
  }
}
