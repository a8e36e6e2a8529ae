package pdgs.testing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Frames and CADUs, built from the standards with none of the product's code. */
public final class Downlinks {
  /** A packet zone, and its first header pointer. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Zone(byte[] bytes, int pointer) {}

  private Downlinks() {}

  /** Cuts packets into zones, and fills the last with an idle packet. */
  public static List<Zone> zones(List<byte[]> packets, int size) {
    int total = packets.stream().mapToInt(packet -> packet.length).sum();
    List<byte[]> all = new ArrayList<>(packets);
    all.add(Wire.ccsds(0x07FF, 0, new byte[Math.floorMod(-total - 7, size) + 1]));
    byte[] stream = Wire.concat(all.toArray(byte[][]::new));
    int[] pointers = new int[stream.length / size];
    Arrays.fill(pointers, 0x7FF);
    int at = 0;
    for (byte[] packet : all) {
      pointers[at / size] = Math.min(pointers[at / size], at % size);
      at += packet.length;
    }
    List<Zone> zones = new ArrayList<>();
    for (int i = 0; i < pointers.length; i++) {
      zones.add(new Zone(Arrays.copyOfRange(stream, i * size, (i + 1) * size), pointers[i]));
    }
    return zones;
  }

  public static byte[] tm(int spacecraft, int channel, int masterCount, int count, Zone zone) {
    return ByteBuffer.allocate(6 + zone.bytes.length)
        .putShort((short) (spacecraft << 4 | channel << 1))
        .put((byte) masterCount)
        .put((byte) count)
        .putShort((short) (0x1800 | zone.pointer))
        .put(zone.bytes)
        .array();
  }

  public static byte[] aos(
      int spacecraft, int channel, int count, byte[] insertZone, Zone zone, byte[] trailer) {
    return ByteBuffer.allocate(8 + insertZone.length + zone.bytes.length + trailer.length)
        .putShort((short) (0x4000 | spacecraft << 6 | channel))
        .putInt(count << 8)
        .put(insertZone)
        .putShort((short) zone.pointer)
        .put(zone.bytes)
        .put(trailer)
        .array();
  }

  public static byte[] noise(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  /**
   * A frame after its marker, coded and randomised.
   *
   * @param errors the symbols that the code corrects: 16, 8, or 0 for no code
   * @param degree of the randomiser: 8, 17, or 0 for none
   */
  public static byte[] cadu(byte[] frame, int errors, boolean dual, int interleave, int degree) {
    byte[] block = Arrays.copyOf(frame, frame.length + 2 * errors * interleave);
    int[] sent = new int[256];
    int[] meant = new int[256];
    for (int symbol = 0; symbol < 256; symbol++) {
      sent[symbol] = dual ? dual(symbol) : symbol;
      meant[sent[symbol]] = symbol;
    }
    int[] generator = new int[2 * errors + 1];
    generator[0] = 1;
    for (int j = 0; j < 2 * errors; j++) {
      int root = alpha(11 * (128 - errors + j));
      for (int i = j + 1; i > 0; i--) {
        generator[i] ^= times(generator[i - 1], root);
      }
    }
    for (int word = 0; word < interleave; word++) {
      int data = frame.length / interleave;
      int[] rest = new int[data + 2 * errors];
      for (int i = 0; i < data; i++) {
        int factor = rest[i] ^ meant[frame[word + i * interleave] & 0xFF];
        for (int j = 1; j < generator.length; j++) {
          rest[i + j] ^= times(factor, generator[j]);
        }
      }
      for (int i = data; i < rest.length; i++) {
        block[word + i * interleave] = (byte) sent[rest[i]];
      }
    }
    randomise(block, degree);
    return Wire.concat(Wire.hex("1acffc1d"), block);
  }

  private static void randomise(byte[] block, int degree) {
    String seed = degree == 8 ? "11111111" : "00011100011100011";
    int[] powers = degree == 8 ? new int[] {0, 3, 5, 7} : new int[] {0, 14};
    int[] bits = new int[degree == 0 ? 0 : 8 * block.length];
    for (int i = 0; i < bits.length; i++) {
      for (int power : powers) {
        bits[i] = i < degree ? seed.charAt(i) - '0' : bits[i] ^ bits[i - degree + power];
      }
      block[i / 8] ^= (byte) (bits[i] << (7 - i % 8));
    }
  }

  /** Bit k of the dual form is the trace of the symbol times alpha^(117 k). */
  private static int dual(int symbol) {
    int dual = 0;
    int beta = alpha(117);
    for (int k = 0, term = symbol; k < 8; k++, term = times(term, beta)) {
      int trace = 0;
      for (int i = 0, square = term; i < 8; i++, square = times(square, square)) {
        trace ^= square;
      }
      dual = dual << 1 | trace;
    }
    return dual;
  }

  private static int alpha(int power) {
    int value = 1;
    for (int i = 0; i < power % 255; i++) {
      value = (value << 1) ^ ((value >> 7) * 0x187);
    }
    return value;
  }

  private static int times(int a, int b) {
    int product = 0;
    for (int bit = 7; bit >= 0; bit--) {
      product = (product << 1) ^ ((product >> 7) * 0x187) ^ (((b >> bit) & 1) * a);
    }
    return product;
  }
}
