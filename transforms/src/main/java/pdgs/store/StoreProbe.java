package pdgs.store;

import java.util.Arrays;
import pdgs.mission.Mission;
import pdgs.storage.FileInput;
import pdgs.storage.InputFile;

/** Tells from a file's content how to read it. */
public final class StoreProbe {
  private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B, 8};

  private StoreProbe() {}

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
}
