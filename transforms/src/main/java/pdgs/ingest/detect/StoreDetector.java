package pdgs.ingest.detect;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pdgs.base.FileFailure;
import pdgs.ingest.store.Level0Source;
import pdgs.ingest.store.PacketStore;
import pdgs.ingest.store.StoreFormat;
import pdgs.ingest.text.Companion;
import pdgs.ingest.text.EddsReply;
import pdgs.ingest.text.PlainText;
import pdgs.ingest.text.TextSigns;
import pdgs.mission.Mission;
import pdgs.storage.FileInput;
import pdgs.storage.InputFile;
import pdgs.storage.ZipDirectory;

/** Tells from a file's content how to read it. */
public final class StoreDetector {
  private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B, 8};
  private static final byte[] PARQUET_MAGIC = {'P', 'A', 'R', '1'};
  private static final int HEAD_BYTES = 16 << 10;

  private StoreDetector() {}

  public static PacketStore probe(int rank, InputFile file, Mission mission, FormatHints hints) {
    Encoding told = hints.encoding();
    PacketStore store = new PacketStore(rank, file, false, StoreFormat.PACKETS);
    byte[] head = head(store);
    if (file.member() == null && Level0Source.isLevel0(file.location(), Arrays.copyOf(head, 4))) {
      return store.as(StoreFormat.LEVEL_0);
    }
    if (told == Encoding.GZIP || (told != Encoding.BINARY && startsWith(head, GZIP_MAGIC))) {
      store = new PacketStore(rank, file, true, StoreFormat.PACKETS);
      head = head(store);
    }
    if (told != Encoding.BINARY && told != Encoding.GZIP) {
      refuseNesting(store, head);
      PacketStore text = asText(store, head, mission, hints);
      if (text != null) {
        return text;
      }
    }
    StoreFormat format = new FormatDetector(store, mission, hints).detect();
    if (!format.isUslp() && hints.container() == null && Kiss.marks(head)) {
      throw new FileFailure(
          file.location().path(),
          "cannot read "
              + file.location()
              + ": it is a KISS log, which pdgs does not read; take the packets out of its frames first, or give --format if it is none");
    }
    return store.as(format);
  }

  /** Null if it is binary. */
  private static @Nullable PacketStore asText(
      PacketStore store, byte[] head, Mission mission, FormatHints hints) {
    Encoding told = hints.encoding();
    Companion companion = Companion.of(head, store::decompressed);
    if (companion != null) {
      return store.in(companion);
    }
    if (told == Encoding.EDDS || (told != Encoding.HEX && EddsReply.starts(head))) {
      PacketStore reply = store.in(new EddsReply());
      return reply.as(new FormatDetector(reply, mission, hints).detect());
    }
    if (told != Encoding.HEX && !TextSigns.isMostlyText(head)) {
      return null;
    }
    PacketStore hex = new HexDetector(store, mission, hints).detect();
    // Binary packets may follow any length of text.
    return hex == null && TextSigns.isAllText(store.decompressed())
        ? store.in(new PlainText())
        : hex;
  }

  /**
   * Scanned as it is, such a file would give only those packets that it happens not to compress.
   */
  private static void refuseNesting(PacketStore store, byte[] head) {
    String inner =
        ZipDirectory.startsZip(head)
            ? "a ZIP"
            : startsWith(head, GZIP_MAGIC)
                ? "a gzip"
                : startsWith(head, PARQUET_MAGIC) ? "Parquet" : null;
    if (inner != null && store.isCompressed()) {
      throw new FileFailure(
          store.file().location().path(),
          "cannot read "
              + store.file().location()
              + ": it is "
              + inner
              + " inside a "
              + (store.gzipped() ? "gzip" : "ZIP")
              + "; unpack the outer file, and give what it holds");
    }
  }

  private static byte[] head(PacketStore store) {
    byte[] head = new byte[HEAD_BYTES];
    try (FileInput in = store.decompressed()) {
      return Arrays.copyOf(head, in.readUpTo(head, 0, head.length));
    }
  }

  private static boolean startsWith(byte[] head, byte[] magic) {
    return Arrays.equals(Arrays.copyOf(head, magic.length), magic);
  }
}
