package pdgs.storage;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import pdgs.base.Failure;

/**
 * A file of values that can be made again, each read on its own. One that is missing or damaged
 * reads as empty, so the file need be neither synced nor renamed into place.
 *
 * <pre>
 * | how many 4 | each value's length 4 and CRC-32C 4 | the values, in Java's serial form |
 * </pre>
 */
public final class CacheFile {
  private CacheFile() {}

  public static void write(Location file, Serializable... values) {
    List<byte[]> parts = Stream.of(values).map(SerialFile::bytes).toList();
    ByteBuffer table = ByteBuffer.allocate(4 + 8 * parts.size()).putInt(parts.size());
    parts.forEach(part -> table.putInt(part.length).putInt(checksum(part)));
    try (FileOutput out = file.create()) {
      out.write(table.array(), 0, table.capacity());
      parts.forEach(part -> out.write(part, 0, part.length));
    }
  }

  /** The value at a place, from zero. A damaged length takes no more memory than the file has. */
  public static <T> Optional<T> read(Location file, int place, Class<T> type) {
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(file.open(0)))) {
      long before = 8L * (in.readInt() - place - 1L);
      for (int i = 0; i < place; i++) {
        before += in.readLong() >>> 32;
      }
      int length = in.readInt();
      int checksum = in.readInt();
      in.skipNBytes(before);
      byte[] bytes = in.readNBytes(Math.max(0, length));
      return checksum(bytes) == checksum
          ? Optional.of(SerialFile.read(file, new ByteArrayInputStream(bytes), type))
          : Optional.empty();
    } catch (IOException | Failure missingOrDamaged) {
      return Optional.empty();
    }
  }

  private static int checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
