package pdgs.storage;

import java.io.Serializable;
import java.security.MessageDigest;
import java.util.Arrays;
import pdgs.base.Digests;

/**
 * What a file held when it was read.
 *
 * @param sha256 empty if that is not known
 * @param zerosFrom the offset after its last byte that is not zero
 */
public record Content(String sha256, long zerosFrom) implements Serializable {
  public static final Content UNKNOWN = new Content("", Long.MAX_VALUE);

  private static final byte[] ZEROS = new byte[4096];

  /** Takes a file's bytes in order. */
  static final class Sum {
    private final MessageDigest sha = Digests.sha256();
    private long done;
    private long zerosFrom;

    void add(byte[] bytes, int length) {
      sha.update(bytes, 0, length);
      int filled = filled(bytes, length);
      zerosFrom = filled > 0 ? done + filled : zerosFrom;
      done += length;
    }

    Content content() {
      return new Content(Digests.hex(sha), zerosFrom);
    }
  }

  /** The length of some bytes without the zeros at their end. */
  static int filled(byte[] bytes, int length) {
    while (length >= ZEROS.length
        && Arrays.equals(bytes, length - ZEROS.length, length, ZEROS, 0, ZEROS.length)) {
      length -= ZEROS.length;
    }
    while (length > 0 && bytes[length - 1] == 0) {
      length--;
    }
    return length;
  }
}
