package pdgs.instruments.exomars;

import static pdgs.testing.Wire.concat;
import static pdgs.testing.Wire.hex;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;

/** CaSSIS science frames built from the manual, sharing nothing with the product. */
final class CassisWire {
  /** The clock's whole seconds at 0.194 s past 2018-05-02T00:00Z, with the leap second of 2016. */
  static final long MIDNIGHT =
      Duration.between(Instant.parse("2016-03-13T21:34:13Z"), Instant.parse("2018-05-02T00:00:00Z"))
              .toSeconds()
          + 1;

  private CassisWire() {}

  static byte[] timeCode(long seconds) {
    return hex("2f %08x 000000".formatted(seconds));
  }

  static byte[] tlv(int tag, byte[] value) {
    return ByteBuffer.allocate(5 + value.length)
        .put((byte) tag)
        .putInt(value.length)
        .put(value)
        .array();
  }

  static byte[] tlv(int tag, String digits) {
    return tlv(tag, hex(digits));
  }

  static byte[] science(byte[]... triples) {
    byte[] container = tlv(0xFA, concat(triples));
    try {
      return concat(container, tlv(0xFB, MessageDigest.getInstance("MD5").digest(container)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
