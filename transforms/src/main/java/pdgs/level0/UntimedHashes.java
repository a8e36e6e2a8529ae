package pdgs.level0;

import java.io.ByteArrayOutputStream;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import pdgs.base.Digests;
import pdgs.storage.FileOutput;

/**
 * The first 128 bits of the SHA-256 of each untimed packet of an extent, but for bit 63, which is
 * set if the packet is to be dropped.
 */
final class UntimedHashes {
  static final int SIZE = 16;

  private static final int FEW = 256;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);
  private @Nullable MessageDigest sha;

  void add(byte[] data, int at, int length, boolean dropped) {
    if (sha == null) {
      sha = Digests.sha256();
    }
    sha.update(data, at, length);
    byte[] hash = sha.digest();
    hash[7] = (byte) ((hash[7] & ~1) | (dropped ? 1 : 0));
    bytes.write(hash, 0, SIZE);
  }

  int count() {
    return bytes.size() / SIZE;
  }

  void writeTo(FileOutput out) {
    out.write(bytes.toByteArray(), 0, bytes.size());
  }

  byte[] ifFew() {
    return count() <= FEW ? bytes.toByteArray() : new byte[0];
  }

  static byte[] read(Extent extent) {
    return extent.untimed() <= FEW
        ? extent.prints()
        : extent.file().read(extent.offset() + extent.stored(), SIZE * extent.untimed());
  }
}
