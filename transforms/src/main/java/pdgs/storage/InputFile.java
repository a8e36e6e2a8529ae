package pdgs.storage;

import java.io.Serializable;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pdgs.base.Digests;
import pdgs.base.Failure;

/**
 * A file that the user's inputs name, or a member of a ZIP that they name.
 *
 * @param name its path below the input folder, or its whole path where two would be the same
 * @param location for a member, as if its ZIP were a folder; only {@link #open} can read that
 * @param size for a member, unzipped
 * @param version as in {@link Location.Status}
 */
public record InputFile(
    String name, Location location, long size, long version, @Nullable ZipMember member)
    implements Serializable {
  /** Fewer zeros than this at the end are data or padding, not room set aside. */
  public static final int MIN_ROOM = 256;

  private static final int PROBE_BYTES = 1 << 16;

  public InputFile(String name, Location location, long size, long version) {
    this(name, location, size, version, null);
  }

  public static InputFile of(String name, Location location, Location.Status status) {
    return new InputFile(name, location, status.size(), status.version());
  }

  /** Whether a file is there, and has this SHA-256. */
  public static boolean hasChecksum(Location file, String sha256) {
    Location.Status status = file.status();
    return status != null && of("", file, status).sha256().equals(sha256);
  }

  /** A member of this ZIP. */
  public InputFile inside(ZipMember part) {
    return new InputFile(
        name + "/" + part.name(), location.child(part.name()), part.size(), version, part);
  }

  /** What the file system holds: this file, or its ZIP. */
  public InputFile outer() {
    return member == null ? this : new InputFile(name, member.zip(), member.zipSize(), version);
  }

  InputFile named(String other) {
    return new InputFile(other, location, size, version, member);
  }

  /** Opens it at an offset, which is zero for a member. */
  public FileInput open(long offset) {
    if (member == null) {
      return location.open(offset);
    }
    if (offset != 0) {
      throw new IllegalArgumentException(location + " can only be read from its start");
    }
    return new FileInput(location, new MemberStream(member));
  }

  /** Opens it to be read as far as it went when it was listed. */
  public FileInput whole() {
    return member == null ? open(0).upTo(size) : open(0);
  }

  /** Whether the two are one file in one state, by whatever names. */
  public boolean isSameAs(InputFile other) {
    return location.equals(other.location)
        && size == other.size
        && version == other.version
        && Objects.equals(member, other.member);
  }

  /** Asks the file system whether it is still as it was listed. */
  public boolean isUnchanged() {
    InputFile listed = outer();
    Location.Status now = listed.location.status();
    return now != null && listed.isSameAs(of(name, listed.location, now));
  }

  /** Whether a preallocated file has been written further, which need not change its status. */
  public boolean hasFilledIn(Content earlier) {
    if (member != null || size - earlier.zerosFrom() < MIN_ROOM) {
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

  /** Whether this is an earlier file that ended in zeros, with those filled in or cut off. */
  public boolean continues(Content earlier, long earlierSize) {
    return member == null
        && earlier.zerosFrom() <= size
        && content(earlier.zerosFrom(), earlierSize).sha256().equals(earlier.sha256());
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
    return content(size, size);
  }

  /** That of its first bytes, followed by zeros up to a length. */
  private Content content(long taken, long padded) {
    MessageDigest sha = Digests.sha256();
    byte[] buffer = new byte[(int) Math.min(padded, 1 << 18)];
    long zerosFrom = 0;
    try (FileInput in = open(0)) {
      for (long done = 0; done < padded; done += buffer.length) {
        int length = (int) Math.min(padded - done, buffer.length);
        int read = (int) Math.max(0, Math.min(taken - done, length));
        in.readFully(buffer, 0, read);
        Arrays.fill(buffer, read, length, (byte) 0);
        sha.update(buffer, 0, length);
        int filled = filled(buffer, length);
        zerosFrom = filled > 0 ? done + filled : zerosFrom;
      }
    }
    return new Content(Digests.hex(sha), zerosFrom);
  }
}
