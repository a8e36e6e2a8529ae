package pdgs.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** ZIPs as the JDK writes them, with the members in order of name. */
public final class Zips {
  private Zips() {}

  /** Each member's sizes follow it, in a data descriptor. */
  public static byte[] deflated(Map<String, byte[]> members) {
    return zip(members, ZipEntry.DEFLATED);
  }

  public static byte[] stored(Map<String, byte[]> members) {
    return zip(members, ZipEntry.STORED);
  }

  private static byte[] zip(Map<String, byte[]> members, int method) {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
        ZipEntry entry = new ZipEntry(member.getKey());
        entry.setMethod(method);
        if (method == ZipEntry.STORED) {
          CRC32 crc = new CRC32();
          crc.update(member.getValue());
          entry.setCrc(crc.getValue());
          entry.setSize(member.getValue().length);
        }
        out.putNextEntry(entry);
        out.write(member.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return zip.toByteArray();
  }
}
