package pdgs.storage;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateCompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateParameters;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A ZIP member's bytes. The last of them are given only once its size and CRC have been checked.
 * The library's reader would load the directory again for each member, and checks neither.
 */
final class MemberStream extends InputStream {
  private static final int LOCAL_HEADER = 30;
  private static final int LOCAL_SIGNATURE = 0x04034B50;
  private static final int BUFFER = 1 << 16;
  private static final String REPACK = "; unzip it, and give the files";

  private final ZipMember member;
  private final FileInput zip;
  private final CRC32 crc = new CRC32();
  private @Nullable InputStream unpacked;
  private long done;

  MemberStream(ZipMember member) {
    this.member = member;
    zip =
        new FileInput(
            member.zip(),
            new RangeStream(
                member.zip(),
                member.zipSize(),
                member.offset(),
                LOCAL_HEADER + member.packedSize()));
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    if (member.encrypted()) {
      throw new IOException("it is encrypted" + REPACK);
    }
    ZipMethod method = method();
    try {
      if (unpacked == null) {
        unpacked = unpack(method, packed());
      }
      int wanted = (int) Math.min(length, member.size() - done);
      if (unpacked.readNBytes(into, at, wanted) < wanted) {
        throw new EOFException();
      }
      crc.update(into, at, wanted);
      done += wanted;
      if (done == member.size() && unpacked.read() >= 0) {
        throw new IOException("it is longer than the directory says");
      }
      if (done == member.size() && crc.getValue() != member.crc()) {
        throw new IOException("its CRC is wrong");
      }
      return wanted == 0 && length > 0 ? -1 : wanted;
    } catch (IOException e) {
      throw DecompressionError.of("the ZIP", e);
    }
  }

  private ZipMethod method() throws IOException {
    ZipMethod method = ZipMethod.getMethodByCode(member.method());
    if (method == ZipMethod.STORED
        || method == ZipMethod.DEFLATED
        || method == ZipMethod.ENHANCED_DEFLATED
        || method == ZipMethod.BZIP2) {
      return method;
    }
    throw new IOException(
        "its compression, ZIP method " + member.method() + ", is not supported" + REPACK);
  }

  private InputStream packed() throws IOException {
    ByteBuffer header =
        ByteBuffer.wrap(zip.readNBytes(LOCAL_HEADER)).order(ByteOrder.LITTLE_ENDIAN);
    if (header.limit() < LOCAL_HEADER || header.getInt(0) != LOCAL_SIGNATURE) {
      throw new IOException("the member is not where the directory says");
    }
    // The lengths of the name and of the extra fields.
    zip.skipNBytes((long) header.getChar(26) + header.getChar(28));
    return new BufferedInputStream(zip.upTo(member.packedSize()), BUFFER);
  }

  private static InputStream unpack(ZipMethod method, InputStream packed) throws IOException {
    DeflateParameters raw = new DeflateParameters();
    raw.setWithZlibHeader(false);
    return switch (method) {
      case DEFLATED -> new DeflateCompressorInputStream(packed, raw);
      case ENHANCED_DEFLATED -> new Deflate64CompressorInputStream(packed);
      case BZIP2 -> new BZip2CompressorInputStream(packed);
      default -> packed;
    };
  }

  @Override
  public void close() throws IOException {
    try (zip) {
      if (unpacked != null) {
        unpacked.close();
      }
    }
  }
}
