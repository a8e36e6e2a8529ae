package pdgs.table;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Expands each zstd page in one call. parquet-java's own way opens a stream for each page, with new
 * buffers, which takes longer than the page does.
 */
final class PageDecompressor
    implements CompressionCodecFactory, CompressionCodecFactory.BytesInputDecompressor {
  /** Far more than any page of ours, which has a megabyte and one row. */
  private static final int MAX_BYTES = 1 << 30;

  private static final ThreadLocal<ZstdDecompressCtx> ZSTD =
      ThreadLocal.withInitial(ZstdDecompressCtx::new);

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return codec == CompressionCodecName.ZSTD
        ? this
        : new CodecFactory(new PlainParquetConfiguration(), 0).getDecompressor(codec);
  }

  @Override
  public BytesInput decompress(BytesInput stored, int size) throws IOException {
    byte[] frame = new byte[(int) stored.size()];
    stored.toInputStream().readNBytes(frame, 0, frame.length);
    // No checksum covers the size in a page's header, so it must not size an array unchecked.
    long declared = Zstd.getFrameContentSize(frame);
    if (size < 0 || size > MAX_BYTES || (declared >= 0 && declared != size)) {
      throw new IOException("a page has the wrong size");
    }
    byte[] page = new byte[size];
    if (ZSTD.get().decompressByteArray(page, 0, size, frame, 0, frame.length) != size) {
      throw new IOException("a page has the wrong size");
    }
    return BytesInput.from(page);
  }

  @Override
  public void decompress(ByteBuffer input, int storedSize, ByteBuffer output, int size) {
    throw new UnsupportedOperationException("pages are read on the heap");
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("PageCompressor writes pages");
  }

  @Override
  public void release() {}
}
