package pdgs.storage;

import java.io.Serializable;
import java.security.MessageDigest;
import pdgs.base.Digests;

/**
 * A file that the user's inputs name.
 *
 * @param name its path below the input folder, or its whole path where two would be the same
 * @param version as in {@link Location.Status}
 */
public record InputFile(String name, Location location, long size, long version)
    implements Serializable {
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

  /** The SHA-256 of the file as far as it went when it was listed. */
  public String sha256() {
    MessageDigest sha = Digests.sha256();
    byte[] buffer = new byte[(int) Math.min(size, 1 << 18)];
    try (FileInput in = location.open(0)) {
      for (long left = size; left > 0; left -= buffer.length) {
        int length = (int) Math.min(left, buffer.length);
        in.readFully(buffer, 0, length);
        sha.update(buffer, 0, length);
      }
    }
    return Digests.hex(sha);
  }
}
