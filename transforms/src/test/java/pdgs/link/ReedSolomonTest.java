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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.testing.Wire;

class ReedSolomonTest {
  /** A codeword of the reference archive, whose encoder shares nothing with ours. */
  private static byte[] referenceBlock(ChannelCode code) throws IOException {
    byte[] block = new byte[code.size()];
    assertThat(
            code.decode(
                Files.readAllBytes(Path.of("testdata/reference/nominal/hk_store.cadu")),
                new Marker(4, 0, false),
                block))
        .isNotNegative();
    return block;
  }

  @Property(tries = 200, seed = "1")
  void correctsUpToSixteenSymbolsAndRefusesMore(
      @ForAll long seed, @ForAll @IntRange(max = 40) int errors) throws IOException {
    byte[] clean = referenceBlock(new ChannelCode(1115, ReedSolomon.DUAL_223, 5, Randomiser.SHORT));
    byte[] block = clean.clone();
    Random random = new Random(seed);
    random
        .ints(0, 255)
        .distinct()
        .limit(errors)
        .forEach(symbol -> block[2 + 5 * symbol] ^= (byte) (1 + random.nextInt(255)));

    assertThat(ReedSolomon.DUAL_223.correct(block, 2, 5, 255))
        .isEqualTo(errors <= 16 ? errors : -1);
    assertThat(Arrays.equals(block, clean)).isEqualTo(errors <= 16);
  }

  /** The check symbols of the bytes 1 to 40 are those that Python's reedsolo gives. */
  @ParameterizedTest
  @CsvSource({
    "CONVENTIONAL_223, dc0f2fd9bbeaba429033941030255257e2c37c9261e41751e1828684c6e695b7",
    "CONVENTIONAL_239, d2bf70a988632459bd2a69e9b87822a2"
  })
  void correctsAShortenedCodewordOfAnotherEncoder(ReedSolomon code, String checkSymbols) {
    byte[] message = new byte[40];
    for (int i = 0; i < message.length; i++) {
      message[i] = (byte) (i + 1);
    }
    byte[] clean = Wire.concat(message, Wire.hex(checkSymbols));
    byte[] word = clean.clone();
    int errors = code.checkSymbols() / 2;
    for (int i = 0; i < errors; i++) {
      word[word.length - 1 - 4 * i] ^= (byte) (37 * i + 1);
    }

    assertThat(code.correct(word, 0, 1, word.length)).isEqualTo(errors);
    assertThat(word).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource({"SHORT, ff480ec09a", "LONG, 1c71b91ba9", "NONE, 0000000000"})
  void randomiserStartsAsTheStandardPrintsIt(Randomiser randomiser, String start) {
    assertThat(ChannelCode.uncoded(16, randomiser).encode(new byte[16]))
        .startsWith(Wire.hex("1acffc1d" + start));
  }
}
