package pdgs.framing;

import pdgs.mission.Mission;

/** A store being read. */
public interface PacketSource extends AutoCloseable {
  static PacketSource open(Store store, Mission mission, ScanPoint from) {
    return switch (store.format().container()) {
      case PACKETS -> new PacketScanner(store, mission, from);
      case ANNOTATED -> new AnnotatedScanner(store, mission, from);
      case FRAMES -> new FrameScanner(store, mission, from);
      case CADU -> new CaduScanner(store, mission, from);
      case LEVEL_0 -> new Level0Source(store, mission);
    };
  }

  /** Reports everything that starts before {@code until}, and returns where that ends. */
  ScanPoint scanTo(long until, PacketSink sink);

  /** The store's bytes that have been read, decompressed. */
  long bytesRead();

  @Override
  void close();
}
