package pdgs.storage;

import java.io.Serializable;
import pdgs.base.Failure;

/**
 * What a file held when it was read.
 *
 * @param sha256 empty if that is not known
 * @param zerosFrom the offset after its last byte that is not zero
 */
public record Content(String sha256, long zerosFrom) implements Serializable {
  public static final Content UNKNOWN = new Content("", Long.MAX_VALUE);

  /** Fewer zeros than this at the end are data or padding, not room set aside. */
  private static final int MIN_ROOM = 256;

  private static final int PROBE_BYTES = 1 << 16;

  /** The length of some bytes without the zeros at their end. */
  static int filled(byte[] bytes, int length) {
    while (length > 0 && bytes[length - 1] == 0) {
      length--;
    }
    return length;
  }

  /** Whether a preallocated file has been written further, which need not change its status. */
  public boolean hasFilledIn(InputFile file) {
    if (file.size() - zerosFrom < MIN_ROOM) {
      return false;
    }
    byte[] room = new byte[(int) Math.min(file.size() - zerosFrom, PROBE_BYTES)];
    try (FileInput in = file.location().open(zerosFrom)) {
      in.readFully(room, 0, room.length);
      return filled(room, room.length) > 0;
    } catch (Failure reportedWhenItIsReadAgain) {
      return true;
    }
  }
}
