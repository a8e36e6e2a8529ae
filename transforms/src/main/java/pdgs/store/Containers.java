package pdgs.store;

import pdgs.mission.Mission;

/**
 * Opens a store by its container. A new one has a case here, and a constant in {@link Container}.
 */
public final class Containers {
  private Containers() {}

  public static PacketSource open(PacketStore store, Mission mission, ScanPoint from) {
    PacketSource scanner = scanner(store, mission, from);
    return store.notation() == null ? scanner : new TextSource(store, store.notation(), scanner);
  }

  private static PacketSource scanner(PacketStore store, Mission mission, ScanPoint from) {
    return switch (store.format().container()) {
      case PACKETS -> PacketScanner.open(store, mission, from, SearchScanner.BLOCK);
      case ANNOTATED -> new AnnotatedScanner(store, mission, from);
      case FRAMES -> new FrameScanner(store, mission, from);
      case CADU -> new CaduScanner(store, mission, from);
      case LEVEL_0 -> new Level0Source(store, mission);
    };
  }
}
