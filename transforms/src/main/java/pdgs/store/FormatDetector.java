package pdgs.store;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pdgs.link.TransferFrame;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.packet.PacketSink;
import pdgs.packet.Reception;
import pdgs.packet.RejectReason;
import pdgs.storage.FileInput;
import pdgs.storage.InputFile;

/**
 * Tells a store's format: proposes those whose pattern a sample shows, reads the sample as each,
 * and keeps the one that explains most of it.
 */
public final class FormatDetector {
  private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B, 8};
  private static final int SAMPLE = 256 << 10;

  /** A store that starts with a long stretch of damage is sampled at this many places. */
  private static final int PLACES = 8;

  private static final class Trial implements PacketSink {
    long packetBytes;
    long rejectBytes;

    @Override
    public void packet(
        PacketKind kind,
        byte[] data,
        int at,
        int length,
        long offset,
        @Nullable Reception reception) {
      packetBytes += length;
    }

    @Override
    public void reject(RejectReason reason, byte[] data, int at, int length, long offset) {
      rejectBytes += length;
    }
  }

  private final PacketStore store;
  private final Mission mission;
  private final FormatHints hints;

  private FormatDetector(PacketStore store, Mission mission, FormatHints hints) {
    this.store = store;
    this.mission = mission;
    this.hints = hints;
  }

  /** Tells from a file's content how to read it. */
  public static PacketStore probe(int rank, InputFile file, Mission mission, FormatHints hints) {
    byte[] head = new byte[(int) Math.min(file.size(), 4)];
    try (FileInput in = file.location().open(0)) {
      in.readFully(head, 0, head.length);
    }
    if (Level0Source.isLevel0(file.location(), head)) {
      return new PacketStore(rank, file, false, StoreFormat.LEVEL_0);
    }
    PacketStore bare =
        new PacketStore(
            rank,
            file,
            Arrays.equals(Arrays.copyOf(head, GZIP_MAGIC.length), GZIP_MAGIC),
            StoreFormat.PACKETS);
    return bare.as(new FormatDetector(bare, mission, hints).detect());
  }

  private StoreFormat detect() {
    if (hints.container() == Container.PACKETS || store.file().size() == 0) {
      return StoreFormat.PACKETS;
    }
    if (hints.container() == Container.ANNOTATED) {
      return StoreFormat.ANNOTATED;
    }
    long size = store.gzipped() ? 1 : store.file().size();
    for (long offset = 0; offset < size; offset += Math.max(SAMPLE, size / PLACES)) {
      StoreFormat format = detectAt(offset);
      if (format != null) {
        return format;
      }
    }
    if (hints.container() == null) {
      return StoreFormat.PACKETS;
    }
    // The user's word stands, and a store with no such frames then goes to the rejects whole.
    return new StoreFormat(
        hints.container(),
        Objects.requireNonNullElse(hints.frameLength(), TransferFrame.MAX_LENGTH),
        true,
        -1,
        0,
        false);
  }

  private @Nullable StoreFormat detectAt(long offset) {
    StoreFormat best = null;
    long bestScore = Long.MIN_VALUE;
    if (hints.allows(Container.PACKETS)) {
      for (StoreFormat format : List.of(StoreFormat.PACKETS, StoreFormat.ANNOTATED)) {
        Trial trial = read(format, offset);
        if (trial.packetBytes > 0 && trial.rejectBytes == 0) {
          return format;
        }
        if (trial.packetBytes > 0 && trial.packetBytes - trial.rejectBytes > bestScore) {
          best = format;
          bestScore = trial.packetBytes - trial.rejectBytes;
        }
      }
    }
    for (StoreFormat format : new FramePatterns(sample(offset), hints).candidates()) {
      Trial trial = read(format, offset);
      if (trial.packetBytes - trial.rejectBytes > bestScore) {
        best = format;
        bestScore = trial.packetBytes - trial.rejectBytes;
      }
    }
    return best;
  }

  private byte[] sample(long offset) {
    try (ByteWindow window = new ByteWindow(store, offset)) {
      window.hold(offset, SAMPLE);
      return Arrays.copyOf(window.data, Math.min(window.end, SAMPLE));
    }
  }

  private Trial read(StoreFormat format, long offset) {
    Trial trial = new Trial();
    try (PacketSource scanner =
        Containers.open(
            store.as(format), mission, offset == 0 ? ScanPoint.START : ScanPoint.guess(offset))) {
      scanner.scanTo(offset + SAMPLE, trial);
    }
    return trial;
  }
}
