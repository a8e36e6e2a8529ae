package pdgs.ingest.store;

import org.jspecify.annotations.Nullable;
import pdgs.framing.Store;
import pdgs.ingest.text.DecodedStream;
import pdgs.ingest.text.Notation;
import pdgs.storage.FileInput;
import pdgs.storage.GzipStream;
import pdgs.storage.InputFile;

/**
 * An input file, and how its content says to read it.
 *
 * @param rank its number: its place among the run's inputs, by name
 * @param notation null if the file, decompressed, is the store's bytes themselves
 */
public record PacketStore(
    int rank, InputFile file, boolean gzipped, @Nullable Notation notation, StoreFormat format)
    implements Store {

  public PacketStore(int rank, InputFile file, boolean gzipped, StoreFormat format) {
    this(rank, file, gzipped, null, format);
  }

  public PacketStore as(StoreFormat other) {
    return new PacketStore(rank, file, gzipped, notation, other);
  }

  public PacketStore in(Notation other) {
    return new PacketStore(rank, file, gzipped, other, format);
  }

  /** The same store, under the rank and name that it has in another run. */
  public PacketStore as(int otherRank, InputFile sameFile) {
    return new PacketStore(otherRank, sameFile, gzipped, notation, format);
  }

  public String name() {
    return file.name();
  }

  /** Whether it can only be read whole, from its start, and its file does not tell its size. */
  public boolean isCompressed() {
    return gzipped
        || file.member() != null
        || notation != null
        || format.container() == Container.LEVEL_0;
  }

  /** Whether each packet lies in the file, whole, at its offset. */
  public boolean holdsPacketsAsTheyAre() {
    return !isCompressed()
        && (format.container() == Container.PACKETS || format.container() == Container.ANNOTATED);
  }

  /** Whether it only goes with a store, as a product's header does. */
  public boolean isFraming() {
    return notation != null && notation.isFraming();
  }

  /** Its container and encoding, in words. */
  public String description() {
    return (notation == null ? format.toString() : notation.describe(format.toString()))
        + (gzipped ? ", gzipped" : "")
        + (file.member() == null ? "" : ", zipped");
  }

  /** The store's bytes from an offset, which is zero for a compressed one. */
  FileInput open(long offset) {
    if (notation != null) {
      return new FileInput(file.location(), new DecodedStream(notation, decompressed()));
    }
    return gzipped ? decompressed() : file.open(offset);
  }

  public FileInput decompressed() {
    return gzipped ? GzipStream.open(file) : file.open(0);
  }
}
