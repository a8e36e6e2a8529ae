package pdgs.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.GZIPOutputStream;

/** Packets built byte by byte from the standards, sharing nothing with the product. */
public final class Wire {
  public static final byte[] IDLE = hex("07ff c000 0007 5a5a5a5a5a5a5a5a");

  private Wire() {}

  /** Parses hexadecimal, with any white space. */
  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replaceAll("\\s", ""));
  }

  public static byte[] concat(byte[]... pieces) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(pieces).forEach(all::writeBytes);
    return all.toByteArray();
  }

  /** A standalone space packet; {@code id} is its first two bytes. */
  public static byte[] ccsds(int id, int count, byte[] data) {
    return ByteBuffer.allocate(6 + data.length)
        .putShort((short) id)
        .putShort((short) (0xC000 | (count & 0x3FFF)))
        .putShort((short) (data.length - 1))
        .put(data)
        .array();
  }

  /** An EarthCARE report, stamped with GPS seconds. */
  public static byte[] pus(
      int apid, int count, double seconds, int service, int subtype, byte[] body) {
    return pus(apid, count, seconds, service, subtype, 0x1F, body);
  }

  private static byte[] pus(
      int apid, int count, double seconds, int service, int subtype, int quality, byte[] body) {
    byte[] header =
        ByteBuffer.allocate(12)
            .put((byte) 0x10)
            .put((byte) service)
            .put((byte) subtype)
            .put((byte) 0)
            .putLong(Math.round(seconds * 0x1p24) << 8 | quality)
            .array();
    return withCrc(ccsds(0x0800 | apid, count, concat(header, body, new byte[2])));
  }

  public static byte[] pusSinceBoot(
      int apid, int count, double seconds, int service, int subtype, byte[] body) {
    return pus(apid, count, seconds, service, subtype, 0, body);
  }

  /** Fills the last two bytes with the CRC of the rest, a bit at a time. */
  public static byte[] withCrc(byte[] packet) {
    int crc = 0xFFFF;
    for (int bit = 0; bit < 8 * (packet.length - 2); bit++) {
      boolean feedback = (((crc >> 15) ^ (packet[bit / 8] >> (7 - bit % 8))) & 1) != 0;
      crc = ((crc << 1) ^ (feedback ? 0x1021 : 0)) & 0xFFFF;
    }
    return ByteBuffer.wrap(packet).putShort(packet.length - 2, (short) crc).array();
  }

  public static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return zipped.toByteArray();
  }
}
