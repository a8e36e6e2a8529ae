package pdgs.storage;

import java.io.InputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;

/**
 * A file that the user's inputs name, or a member of a ZIP that they name.
 *
 * @param name its path below the input folder, or its whole path where two would be the same
 * @param location for a member, as if its ZIP were a folder; only {@link #open} can read that
 * @param size for a member, unzipped
 * @param version as in {@link Location.Status}
 * @param opener stands in for the file system while one task reads the file; null in whatever is
 *     stored or compared
 */
public record InputFile(
    String name,
    Location location,
    long size,
    long version,
    @Nullable ZipMember member,
    @Nullable Opener opener)
    implements Serializable {
  /** Gives a file's bytes from an offset. */
  public interface Opener {
    InputStream open(long offset);
  }

  /** Fewer zeros than this at the end are data or padding, not room set aside. */
  public static final int MIN_ROOM = 256;

  private static final int PROBE_BYTES = 1 << 16;

  public InputFile(String name, Location location, long size, long version) {
    this(name, location, size, version, null);
  }

  public InputFile(
      String name, Location location, long size, long version, @Nullable ZipMember member) {
    this(name, location, size, version, member, null);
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

  InputFile through(Opener other) {
    return new InputFile(name, location, size, version, member, other);
  }

  /** The same file, for a reader who is likely to go as far as {@code end}. */
  public InputFile upTo(long end) {
    return member != null
        ? this
        : through(offset -> new RangeStream(location, size, offset, end - offset));
  }

  /** Opens it at an offset, to be read as far as it went when it was listed, or less. */
  public FileInput open(long offset) {
    if (opener != null) {
      return new FileInput(location, opener.open(offset));
    }
    if (member == null) {
      return location.isLocal()
          ? location.open(offset, Math.max(0, size - offset))
          : upTo(offset).open(offset);
    }
    FileInput in = new FileInput(location, new MemberStream(member));
    in.pass(offset);
    return in;
  }

  /** Opens it to be read to its end. */
  public FileInput whole() {
    return upTo(size).open(0);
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
    try {
      byte[] room =
          location.read(
              earlier.zerosFrom(), (int) Math.min(size - earlier.zerosFrom(), PROBE_BYTES));
      return Content.filled(room, room.length) > 0;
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

  public String sha256() {
    return content().sha256();
  }

  /** Reads the file as far as it went when it was listed. */
  public Content content() {
    return content(size, size);
  }

  /** That of its first bytes, followed by zeros up to a length. */
  private Content content(long taken, long padded) {
    Content.Sum sum = new Content.Sum();
    byte[] buffer = new byte[(int) Math.min(padded, 1 << 18)];
    try (FileInput in = upTo(taken).open(0)) {
      for (long done = 0; done < padded; done += buffer.length) {
        int length = (int) Math.min(padded - done, buffer.length);
        int read = (int) Math.max(0, Math.min(taken - done, length));
        in.readFully(buffer, 0, read);
        Arrays.fill(buffer, read, length, (byte) 0);
        sum.add(buffer, length);
      }
    }
    return sum.content();
  }
}
