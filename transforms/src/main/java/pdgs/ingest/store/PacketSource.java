package pdgs.ingest.store;

import pdgs.ingest.packet.PacketSink;

/** A store being read. */
public interface PacketSource extends AutoCloseable {

  /** Reports everything that starts before {@code until}, and returns where that ends. */
  ScanPoint scanTo(long until, PacketSink sink);

  /** The store's bytes that have been read, decompressed. */
  long bytesRead();

  @Override
  void close();
}
