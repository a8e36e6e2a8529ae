package pdgs.storage;

import java.io.Serializable;
import java.security.MessageDigest;
import pdgs.base.Digests;
import pdgs.base.Failure;

/**
 * A file that the user's inputs name.
 *
 * @param name its path below the input folder, or its whole path where two would be the same
 * @param version as in {@link Location.Status}
 */
public record InputFile(String name, Location location, long size, long version)
    implements Serializable {
  /** Fewer zeros than this at the end are data or padding, not room set aside. */
  private static final int MIN_ROOM = 256;

  private static final int PROBE_BYTES = 1 << 16;

  public static InputFile of(String name, Location location, Location.Status status) {
    return new InputFile(name, location, status.size(), status.version());
  }

  /** Whether the two are one file in one state, by whatever names. */
  public boolean isSameAs(InputFile other) {
    return location.equals(other.location) && size == other.size && version == other.version;
  }

  /** Asks the file system whether it is still as it was listed. */
  public boolean isUnchanged() {
    Location.Status now = location.status();
    return now != null && isSameAs(of(name, location, now));
  }

  /** Whether a preallocated file has been written further, which need not change its status. */
  public boolean hasFilledIn(Content earlier) {
    if (size - earlier.zerosFrom() < MIN_ROOM) {
      return false;
    }
    byte[] room = new byte[(int) Math.min(size - earlier.zerosFrom(), PROBE_BYTES)];
    try (FileInput in = location.open(earlier.zerosFrom())) {
      in.readFully(room, 0, room.length);
      return filled(room, room.length) > 0;
    } catch (Failure reportedWhenItIsReadAgain) {
      return true;
    }
  }

  /** The length of some bytes without the zeros at their end. */
  private static int filled(byte[] bytes, int length) {
    while (length > 0 && bytes[length - 1] == 0) {
      length--;
    }
    return length;
  }

  public String sha256() {
    return content().sha256();
  }

  /** Reads the file as far as it went when it was listed. */
  public Content content() {
    MessageDigest sha = Digests.sha256();
    byte[] buffer = new byte[(int) Math.min(size, 1 << 18)];
    long zerosFrom = 0;
    try (FileInput in = location.open(0)) {
      for (long done = 0; done < size; done += buffer.length) {
        int length = (int) Math.min(size - done, buffer.length);
        in.readFully(buffer, 0, length);
        sha.update(buffer, 0, length);
        int filled = filled(buffer, length);
        zerosFrom = filled > 0 ? done + filled : zerosFrom;
      }
    }
    return new Content(Digests.hex(sha), zerosFrom);
  }
}
