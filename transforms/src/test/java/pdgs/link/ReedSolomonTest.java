package pdgs.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import pdgs.testing.Wire;

class ReedSolomonTest {
  /** A codeword of the reference archive, whose encoder shares nothing with ours. */
  private static byte[] referenceBlock(ChannelCode code) throws IOException {
    byte[] block = new byte[code.size()];
    assertThat(
            code.decode(
                Files.readAllBytes(Path.of("testdata/reference/nominal/hk_store.cadu")), 4, block))
        .isNotNegative();
    return block;
  }

  @Property(tries = 200, seed = "1")
  void correctsUpToSixteenSymbolsAndRefusesMore(
      @ForAll long seed, @ForAll @IntRange(max = 40) int errors) throws IOException {
    byte[] clean = referenceBlock(new ChannelCode(1115, 5, true));
    byte[] block = clean.clone();
    Random random = new Random(seed);
    random
        .ints(0, 255)
        .distinct()
        .limit(errors)
        .forEach(symbol -> block[2 + 5 * symbol] ^= (byte) (1 + random.nextInt(255)));

    assertThat(ReedSolomon.correct(block, 2, 5, 255)).isEqualTo(errors <= 16 ? errors : -1);
    assertThat(Arrays.equals(block, clean)).isEqualTo(errors <= 16);
  }

  @Test
  void randomiserStartsAsTheStandardPrintsIt() {
    assertThat(new ChannelCode(16, 0, true).encode(new byte[16]))
        .startsWith(Wire.hex("1acffc1d ff480ec09a"));
  }
}
