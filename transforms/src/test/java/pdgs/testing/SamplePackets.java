package pdgs.testing;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Packets of two APIDs with no checksum, so that nothing but the encoding can show damage. */
public final class SamplePackets {
  private SamplePackets() {}

  public static List<byte[]> of(int count) {
    Random random = new Random(count);
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              byte[] data = new byte[i % 2 == 0 ? 44 : 101];
              random.nextBytes(data);
              return Wire.ccsds(i % 2 == 0 ? 0x0864 : 0x08C8, i / 2, data);
            })
        .toList();
  }

  public static byte[] store(List<byte[]> packets) {
    return Wire.concat(packets.toArray(byte[][]::new));
  }
}
