package pdgs.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every frame is read by the zstd library, and by an implementation in Java that shares no code
 * with it.
 */
class PageCompressorTest {
  private static PageBuffer page(int levels, double[] values) {
    PageBuffer page = new PageBuffer();
    for (int i = 0; i < levels; i++) {
      page.put(i, 1);
    }
    page.put(values, values.length);
    return page;
  }

  private static void assertHolds(byte[] frame, PageBuffer page) {
    byte[] expected = Arrays.copyOf(page.bytes, page.size);
    byte[] second = new byte[page.size];
    new ZstdDecompressor().decompress(frame, 0, frame.length, second, 0, second.length);
    assertThat(Arrays.mismatch(Zstd.decompress(frame, page.size), expected)).isEqualTo(-1);
    assertThat(Arrays.mismatch(second, expected)).isEqualTo(-1);
  }

  /** Some units in turn, each on a sine of its own, on a grid of 2^-13. */
  private static double[] orbit(int count, int units, double step) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.rint(7e6 * Math.sin(i * step + i % units) * 8192) / 8192)
        .toArray();
  }

  @Test
  void smoothValuesOfAnyLengthWithAnyFaultsComeBack() {
    Random random = new Random(1);
    int strided = 0;
    for (int trial = 0; trial < 400; trial++) {
      double[] values =
          orbit(
              1 + random.nextInt(trial % 10 == 0 ? 40_000 : 3000),
              1 + random.nextInt(4),
              Math.pow(10, -random.nextDouble(3, 12)));
      for (int faults = random.nextInt(4); faults > 0; faults--) {
        int from = random.nextInt(values.length);
        Arrays.fill(
            values,
            from,
            Math.min(values.length, from + random.nextInt(200)),
            Double.longBitsToDouble(random.nextLong()));
      }
      PageBuffer page = page(random.nextInt(trial % 50 == 0 ? 70_000 : 20), values);

      assertHolds(new PageCompressor().compress(page, values.length), page);
      strided += StrideFrame.write(page, values.length, new PageBuffer()) ? 1 : 0;
    }
    assertThat(strided).isBetween(200, 350);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anOrbitTakesUnderFiveBytesAValue(int units) {
    PageBuffer frame = new PageBuffer();

    assertThat(StrideFrame.write(page(7, orbit(8192, units, 5e-5)), 8192, frame)).isTrue();
    assertThat(frame.size).isLessThan(5 * 8192);
  }

  @Test
  void noiseIsStoredAndWhatFollowsItShrinks() {
    PageCompressor compressor = new PageCompressor();
    PageBuffer noise =
        page(0, new Random(1).longs(8192).mapToDouble(Double::longBitsToDouble).toArray());
    PageBuffer still = page(0, new double[8192]);

    byte[] stored = compressor.compress(noise, 8192);

    assertHolds(stored, noise);
    assertThat(stored.length).isBetween(noise.size, noise.size + 20);
    assertThat(compressor.compress(still, 8192).length).isLessThan(100);
  }

  @Test
  void aFlippedBitIsFoundInEachSortOfFrame() {
    for (double[] values :
        List.of(
            orbit(8192, 1, 5e-5),
            new Random(1).longs(8192).mapToDouble(Double::longBitsToDouble).toArray())) {
      byte[] frame = new PageCompressor().compress(page(0, values), values.length);
      frame[frame.length - 6] ^= 1;

      assertThatThrownBy(() -> Zstd.decompress(frame, 8 * values.length))
          .hasMessageContaining("checksum");
    }
  }
}
