package pdgs.mission;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.stream.IntStream;
import pdgs.base.Bits;
import pdgs.base.Crc16;
import pdgs.base.Crc32;
import pdgs.base.Digests;

/** The check at the end of a packet, over all the bytes before it. */
public enum Checksum {
  NONE(0),
  /** CRC-16/CCITT from all ones, as ECSS and CCSDS give it. */
  CRC16(2),
  /** The same from zero. */
  CRC16_ZERO(2),
  /** The low 16 bits of the sum of the bytes. */
  SUM16(2),
  /** What makes the exclusive or of the packet's 16-bit words zero. */
  XOR16(2),
  /** The CRC-32 of Ethernet, most significant byte first. */
  CRC32(4),
  /** A tag, a four-byte length of 16, and the MD5. */
  MD5_TLV(21);

  private static final int MD5_BYTES = 16;

  /** A container's tag and length. */
  private static final int TLV_HEADER = 5;

  private final int size;

  Checksum(int size) {
    this.size = size;
  }

  public int size() {
    return size;
  }

  /** The checksum of {@code length} bytes, for any but the MD5. */
  public int of(byte[] data, int at, int length) {
    if (this == CRC16) {
      return Crc16.of(data, at, length);
    }
    if (this == CRC32) {
      return Crc32.of(data, at, length);
    }
    int state = 0;
    for (int i = at; i < at + length; i++) {
      state = next(state, data[i]);
    }
    return state;
  }

  /** Advances a running state, which starts at zero, by one byte. */
  public int next(int state, byte value) {
    return switch (this) {
      case SUM16 -> (state + (value & 0xFF)) & 0xFFFF;
      case XOR16 -> swapped(state) ^ (value & 0xFF);
      case CRC32 -> Crc32.next(state, value);
      default -> Crc16.next(state, value);
    };
  }

  private static int swapped(int word) {
    return Character.reverseBytes((char) word);
  }

  /** The checksum of the {@code length} bytes between two running states, in constant time. */
  public int between(int before, int after, int length) {
    return switch (this) {
      case SUM16 -> (after - before) & 0xFFFF;
      case XOR16 -> after ^ (length % 2 == 0 ? before : swapped(before));
      case CRC32 -> ~(after ^ Crc32.advance(~before, length));
      default -> after ^ Crc16.advance(before ^ (this == CRC16 ? Crc16.INITIAL : 0), length);
    };
  }

  /**
   * Whether a packet ends as one with an MD5 does, which is quicker to see than whether the MD5 is
   * right.
   */
  public static boolean endsInMd5(byte[] data, int end) {
    return Bits.read(data, 8L * (end - MD5_BYTES - 4), 32) == MD5_BYTES;
  }

  /**
   * The document does not say whether the hash takes in its container's tag and length, so either
   * will do.
   */
  public static boolean md5Holds(byte[] data, int at, int size) {
    int end = at + size;
    return IntStream.of(at, Math.min(at + TLV_HEADER, end - MD5_TLV.size))
        .anyMatch(
            from ->
                Arrays.equals(
                    md5(data, from, end - MD5_TLV.size), 0, MD5_BYTES, data, end - MD5_BYTES, end));
  }

  /** Fills in a packet's last bytes. */
  public void seal(byte[] packet) {
    int end = packet.length - size;
    if (this == MD5_TLV) {
      ByteBuffer.wrap(packet, end, size)
          .put((byte) 0xFB)
          .putInt(MD5_BYTES)
          .put(md5(packet, 0, end));
    } else if (this != NONE) {
      Bits.write(packet, 8L * end, 8 * size, of(packet, 0, end));
    }
  }

  private static byte[] md5(byte[] data, int from, int to) {
    MessageDigest md5 = Digests.md5();
    md5.update(data, from, to - from);
    return md5.digest();
  }
}
