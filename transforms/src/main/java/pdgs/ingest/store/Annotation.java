package pdgs.ingest.store;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import pdgs.base.Bits;
import pdgs.ingest.packet.Reception;

/**
 * The 40 bytes before each packet in the ground segment's level-0 files. A time is UTC: days from
 * 2000, seconds and microseconds, in four bytes each.
 *
 * <pre>
 * | sensing time 12 | downlink time 12 | length 2 | frames 2 | corrected 2 | uncorrectable 2 | missing 2 | symbols 2 | CRC flag 1 | spare 3 |
 * </pre>
 */
public final class Annotation {
  public static final int SIZE = 40;

  private static final long DAY_OF_2000 = 10_957;
  private static final long DAY_MICROS = 86_400_000_000L;

  /** What a time of all zeros reads. As a downlink time, it is none. */
  private static final long ZERO = DAY_OF_2000 * DAY_MICROS;

  private Annotation() {}

  private static int word(byte[] data, int at) {
    return (int) Bits.read(data, 8L * at, 16);
  }

  /**
   * Whether these bytes can be the annotation of the space packet whose header follows them. The
   * length is the packet's less 1, or less 7.
   */
  public static boolean isAt(byte[] data, int at, int end) {
    if (at + SIZE + 6 > end) {
      return false;
    }
    int excess = word(data, at + 24) - word(data, at + SIZE + 4);
    return (excess == 0 || (char) excess == 6)
        && micros(data, at) != Reception.NO_TIME
        && micros(data, at + 12) != Reception.NO_TIME;
  }

  private static long micros(byte[] data, int at) {
    long days = (int) Bits.read(data, 8L * at, 32);
    long seconds = Bits.read(data, 8L * at + 32, 32);
    long micros = Bits.read(data, 8L * at + 64, 32);
    boolean possible = Math.abs(days) < 70_000 && seconds <= 86_400 && micros < 1_000_000;
    return possible
        ? (DAY_OF_2000 + days) * DAY_MICROS + Math.min(seconds * 1_000_000 + micros, DAY_MICROS - 1)
        : Reception.NO_TIME;
  }

  static Reception read(byte[] data, int at) {
    long downlink = micros(data, at + 12);
    return new Reception(
        micros(data, at),
        downlink == ZERO ? Reception.NO_TIME : downlink,
        word(data, at + 26),
        word(data, at + 28),
        word(data, at + 30),
        word(data, at + 32),
        word(data, at + 34),
        data[at + 36]);
  }

  /** A packet after its annotation, as if it came down in one clean frame. */
  public static byte[] annotate(byte[] packet, long sensingMicros, long downlinkMicros) {
    return annotate(packet, new Reception(sensingMicros, downlinkMicros, 1, 0, 0, 0, 0, 0), 0);
  }

  /**
   * A packet after its annotation, in which what is not known is zero.
   *
   * @param leapMicros how far the sensing time is past 23:59:59.999999, in a leap second
   */
  public static byte[] annotate(byte[] packet, Reception how, long leapMicros) {
    ByteBuffer out = ByteBuffer.allocate(SIZE + packet.length);
    putTime(out, how.sensingMicros(), leapMicros);
    putTime(out, how.downlinkMicros() == Reception.NO_TIME ? ZERO : how.downlinkMicros(), 0);
    IntStream.of(
            packet.length - 1,
            how.frames(),
            how.corrected(),
            how.uncorrectable(),
            how.missing(),
            Math.min(how.symbols(), 0xFFFF))
        .forEach(value -> out.putShort((short) value));
    out.put((byte) (how.crcFlag() == Reception.NO_FLAG ? 0 : how.crcFlag()));
    return out.put(SIZE, packet).array();
  }

  private static void putTime(ByteBuffer out, long micros, long leapMicros) {
    long ofDay = Math.floorMod(micros, DAY_MICROS) + leapMicros;
    out.putInt((int) (Math.floorDiv(micros, DAY_MICROS) - DAY_OF_2000))
        .putInt((int) (ofDay / 1_000_000))
        .putInt((int) (ofDay % 1_000_000));
  }
}
