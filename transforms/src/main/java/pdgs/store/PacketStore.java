package pdgs.store;

import pdgs.framing.Store;
import pdgs.storage.InputFile;

/**
 * An input file, and how its content says to read it.
 *
 * @param rank its number: its place among the run's inputs, by name
 */
public record PacketStore(int rank, InputFile file, boolean gzipped, StoreFormat format)
    implements Store {

  PacketStore as(StoreFormat other) {
    return new PacketStore(rank, file, gzipped, other);
  }

  public String name() {
    return file.name();
  }

  /** Whether it can only be read whole, and holds more bytes than its file. */
  public boolean isCompressed() {
    return gzipped || format.container() == Container.LEVEL_0;
  }
}
