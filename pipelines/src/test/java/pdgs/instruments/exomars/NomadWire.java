package pdgs.instruments.exomars;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static pdgs.testing.Wire.concat;
import static pdgs.testing.Wire.hex;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** NOMAD's packets, built from its handbook and sharing nothing with the product. */
final class NomadWire {
  private NomadWire() {}

  static byte[] untimed(int type, byte[]... parts) {
    byte[] body = concat(parts);
    byte[] start = ByteBuffer.allocate(4).putInt((type << 24) | (body.length + 6)).array();
    int sum = 0;
    for (byte each : concat(start, body)) {
      sum += each & 0xFF;
    }
    return concat(start, body, new byte[] {(byte) (sum >> 8), (byte) sum});
  }

  /** The preamble is the counter's low byte, as any value must do. */
  static byte[] timed(int type, int count, double seconds, byte[]... parts) {
    long stamp = ((long) count << 56) | Math.round(seconds * 0x1p24);
    return untimed(
        type,
        ByteBuffer.allocate(10).putLong(stamp).putShort((short) count).array(),
        concat(parts));
  }

  /** Values end to end, high bit first. */
  static byte[] packed(int bits, int count, IntUnaryOperator value) {
    byte[] bytes = new byte[(bits * count + 7) / 8];
    for (int bit = 0; bit < bits * count; bit++) {
      int set = (value.applyAsInt(bit / bits) >> (bits - 1 - bit % bits)) & 1;
      bytes[bit / 8] |= (byte) (set << (7 - bit % 8));
    }
    return bytes;
  }

  /** The 31 bytes of table 24, for a window from line 100 and bins of 8 columns. */
  static byte[] copRow(int acquisitionMode, int lines, int flags) {
    return hex(
        "02 %02x 03 04 05 64 %02x 0008 0417 0102 0304 06 0506 004b 0708 09 0a 0b 0c 0d %02x 07 0e0f"
            .formatted(acquisitionMode, 99 + lines, flags));
  }

  /** TM(28), whose housekeeping words are 1 to 21. */
  static byte[] uvis(int count, double seconds, byte[] copRow, int dataType, byte[] pixels) {
    return timed(
        28,
        count,
        seconds,
        copRow,
        new byte[] {(byte) dataType},
        packed(16, 21, i -> i + 1),
        pixels);
  }

  static byte[] fileHeader(int id, int size, String name) {
    return untimed(
        37,
        hex("%02x 0000 40001000 %08x 00010000".formatted(id, size)),
        Arrays.copyOf(name.getBytes(US_ASCII), 32),
        hex("beef"));
  }

  static byte[] fileChunk(int id, int number, String data) {
    return untimed(37, hex("%02x %04x".formatted(id, number)), data.getBytes(US_ASCII));
  }
}
