package pdgs.ingest.store;

import pdgs.ingest.search.PacketSearch;
import pdgs.ingest.search.SearchRange;
import pdgs.mission.Mission;

/**
 * Opens a store by its container. A new one has a case here, and a constant in {@link Container}.
 */
public final class Containers {
  private Containers() {}

  public static PacketSource open(PacketStore store, Mission mission, ScanPoint from) {
    PacketSource scanner = scanner(store, mission, from, SearchScanner.BLOCK);
    return store.notation() == null ? scanner : new TextSource(store, store.notation(), scanner);
  }

  /** Some of a store's bytes in which to seek headers, with up to {@code reach} in view. */
  public static SearchRange sample(PacketStore store, long offset, int length, int reach) {
    try (StoreBuffer buffer = new StoreBuffer(store, offset)) {
      buffer.hold(offset, reach);
      return new SearchRange(
          buffer.data, 0, Math.min(buffer.end, length), buffer.end, offset == 0, buffer.atEnd);
    }
  }

  /**
   * Leaves out a text's own rejects. A scanner that searches takes {@code block} bytes at a time.
   */
  public static PacketSource scanner(
      PacketStore store, Mission mission, ScanPoint from, int block) {
    return switch (store.format().container()) {
      case PACKETS ->
          PacketSearch.isNeeded(mission.catalogue())
              ? new SearchScanner(store, mission, from, block)
              : new PacketScanner(store, mission, from);
      case ANNOTATED -> new AnnotatedScanner(store, mission, from);
      case FRAMES ->
          store.format().isUslp()
              ? new UslpScanner(store, mission, from)
              : new FrameScanner(store, mission, from);
      case CADU -> new CaduScanner(store, mission, from);
      case LEVEL_0 -> new Level0Source(store, mission);
    };
  }
}
