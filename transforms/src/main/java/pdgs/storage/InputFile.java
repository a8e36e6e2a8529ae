package pdgs.storage;

import java.io.Serializable;
import java.security.MessageDigest;
import pdgs.base.Digests;

/**
 * A file that the user's inputs name.
 *
 * @param name its path below the input folder, or its whole path where two would be the same
 */
public record InputFile(String name, Location location, long size, long modifiedMillis)
    implements Serializable {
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
