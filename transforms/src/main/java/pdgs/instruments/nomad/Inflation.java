package pdgs.instruments.nomad;

import java.io.ByteArrayOutputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * What came of inflating a file. No packet says how a download is compressed, so zlib is known by
 * its own header and proven by its checksum.
 *
 * @param bytes null unless it is {@link Status#INFLATED}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Inflation(Status status, byte @Nullable [] bytes) {
  static final int MAX_MIB = 16;

  enum Status {
    INFLATED,
    NOT_ZLIB,
    INCOMPLETE,
    DAMAGED,
    TOO_LARGE
  }

  /** A file that is not known to be complete is tried too, as it may lack only its header. */
  static Inflation of(byte[] file, boolean complete) {
    if (!startsAsZlib(file)) {
      return new Inflation(complete ? Status.NOT_ZLIB : Status.INCOMPLETE, null);
    }
    Inflation failed = new Inflation(complete ? Status.DAMAGED : Status.INCOMPLETE, null);
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(file);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      byte[] block = new byte[1 << 16];
      for (int length; (length = inflater.inflate(block)) > 0; ) {
        if (out.size() + length > MAX_MIB << 20) {
          return new Inflation(Status.TOO_LARGE, null);
        }
        out.write(block, 0, length);
      }
      // Anything but padding after the stream would be dropped unseen.
      int padding = complete ? trailingZeros(file) : 0;
      return inflater.finished() && inflater.getRemaining() <= padding
          ? new Inflation(Status.INFLATED, out.toByteArray())
          : failed;
    } catch (DataFormatException e) {
      return failed;
    } finally {
      inflater.end();
    }
  }

  /** RFC 1950: deflate, a window of at most 32 KiB, and two bytes that are a multiple of 31. */
  private static boolean startsAsZlib(byte[] file) {
    return file.length >= 2
        && (file[0] & 0x8F) == 8
        && ((file[0] << 8) | (file[1] & 0xFF)) % 31 == 0;
  }

  private static int trailingZeros(byte[] file) {
    int zeros = 0;
    while (zeros < file.length && file[file.length - 1 - zeros] == 0) {
      zeros++;
    }
    return zeros;
  }
}
