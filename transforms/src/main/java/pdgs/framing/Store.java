package pdgs.framing;

import java.io.Serializable;
import java.util.Arrays;
import pdgs.mission.Mission;
import pdgs.storage.FileInput;
import pdgs.storage.InputFile;

/**
 * An input file, and how its content says to read it.
 *
 * @param rank its place among the run's inputs, by name
 */
public record Store(int rank, InputFile file, boolean gzipped, StoreFormat format)
    implements Serializable {
  private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B, 8};

  public static Store probe(int rank, InputFile file, Mission mission, FormatHints hints) {
    byte[] head = new byte[(int) Math.min(file.size(), 4)];
    try (FileInput in = file.location().open(0)) {
      in.readFully(head, 0, head.length);
    }
    if (Level0Source.isLevel0(file.location(), head)) {
      return new Store(rank, file, false, StoreFormat.LEVEL_0);
    }
    Store bare =
        new Store(
            rank,
            file,
            Arrays.equals(Arrays.copyOf(head, GZIP_MAGIC.length), GZIP_MAGIC),
            StoreFormat.PACKETS);
    return bare.as(new FormatDetector(bare, mission, hints).detect());
  }

  Store as(StoreFormat other) {
    return new Store(rank, file, gzipped, other);
  }

  public String name() {
    return file.name();
  }

  /** Whether it can only be read whole, and holds more bytes than its file. */
  public boolean isCompressed() {
    return gzipped || format.container() == Container.LEVEL_0;
  }
}
