package pdgs.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pdgs.base.Crc16;

/** Turns the simulator's two trackers from 10 Hz to 100 Hz, by interpolating their packets. */
final class FastTrackers {
  private static final int FASTER = 10;
  private static final int PACKET_TIME = 10;
  private static final int QUATERNION = 19;
  private static final int SAMPLE_TIME = 41;

  private FastTrackers() {}

  static void write(List<byte[]> packets, Path store) throws IOException {
    Map<Integer, byte[]> last = new HashMap<>();
    Map<Integer, Integer> counts = new HashMap<>();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(store))) {
      for (byte[] packet : packets) {
        int apid = Stores.apid(packet);
        if (apid != 598 && apid != 614) {
          out.write(packet);
          continue;
        }
        byte[] before = last.put(apid, packet);
        for (int step = 0; before != null && step < FASTER; step++) {
          out.write(between(before, packet, step, counts.merge(apid, 1, Integer::sum)));
        }
      }
    }
  }

  private static byte[] between(byte[] before, byte[] after, int step, int count) {
    byte[] packet = before.clone();
    blend(packet, after, PACKET_TIME, 7, step);
    blend(packet, after, SAMPLE_TIME, 6, step);
    // A quaternion may change its sign from one sample to the next.
    if (IntStream.range(0, 4)
        .allMatch(
            part ->
                Math.abs(
                        number(before, QUATERNION + 4 * part, 4)
                            - number(after, QUATERNION + 4 * part, 4))
                    < 1 << 24)) {
      IntStream.range(0, 4).forEach(part -> blend(packet, after, QUATERNION + 4 * part, 4, step));
    }
    ByteBuffer bytes = ByteBuffer.wrap(packet).putShort(2, (short) (0xC000 | count));
    bytes.putShort(packet.length - 2, (short) Crc16.of(packet, 0, packet.length - 2));
    return packet;
  }

  private static long number(byte[] packet, int at, int length) {
    return new BigInteger(packet, at, length).longValue();
  }

  private static void blend(byte[] packet, byte[] after, int at, int length, int step) {
    long from = number(packet, at, length);
    long value = from + (number(after, at, length) - from) * step / FASTER;
    for (int i = 0; i < length; i++) {
      packet[at + i] = (byte) (value >> (8 * (length - 1 - i)));
    }
  }
}
