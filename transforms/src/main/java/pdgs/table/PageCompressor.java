package pdgs.table;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import java.util.Arrays;

/**
 * Turns one column's pages into zstd frames, with no effort on those that will not shrink. Every
 * frame has a checksum: DuckDB ignores a page's CRC, but no reader can decompress past that.
 */
final class PageCompressor {
  /** A page is worth compressing if that saves this part of it. */
  private static final int GAIN = 16;

  /** A page of at least this size is judged by a part of it. */
  private static final int SAMPLED_BYTES = 32 << 10;

  private static final int SAMPLE = 8;

  /** After a small page that did not shrink, this many more are not tried. */
  private static final int REST = 7;

  private static final ThreadLocal<ZstdCompressCtx> USUAL = context(1);

  /** As quick as a copy. */
  private static final ThreadLocal<ZstdCompressCtx> STORED = context(Zstd.minCompressionLevel());

  private static final ThreadLocal<PageBuffer> FRAME = ThreadLocal.withInitial(PageBuffer::new);

  private boolean lastShrank;
  private int resting;

  private static ThreadLocal<ZstdCompressCtx> context(int level) {
    return ThreadLocal.withInitial(() -> new ZstdCompressCtx().setLevel(level).setChecksum(true));
  }

  /** {@code doubles} is how many plain doubles the page ends in. */
  byte[] compress(PageBuffer page, int doubles) {
    PageBuffer frame = FRAME.get();
    if (!StrideFrame.write(page, doubles, frame)) {
      boolean tries = isWorthTrying(page, frame);
      compress(tries ? USUAL : STORED, page, 0, page.size, frame);
      lastShrank = shrinks(page.size, frame.size);
      resting = lastShrank ? 0 : tries ? REST : resting - 1;
    }
    return Arrays.copyOf(frame.bytes, frame.size);
  }

  private boolean isWorthTrying(PageBuffer page, PageBuffer frame) {
    if (lastShrank || page.size < SAMPLED_BYTES) {
      return resting <= 0;
    }
    compress(USUAL, page, page.size / 2, page.size / SAMPLE, frame);
    return shrinks(page.size / SAMPLE, frame.size);
  }

  private static boolean shrinks(int before, int after) {
    return after < before - before / GAIN;
  }

  private static void compress(
      ThreadLocal<ZstdCompressCtx> zstd, PageBuffer page, int from, int length, PageBuffer frame) {
    frame.size = 0;
    frame.reserve(length + length / 128 + 512);
    frame.size =
        zstd.get().compressByteArray(frame.bytes, 0, frame.bytes.length, page.bytes, from, length);
  }
}
