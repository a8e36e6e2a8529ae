package pdgs.testing;

import java.util.ArrayList;
import java.util.List;
import pdgs.ingest.detect.FormatHints;
import pdgs.ingest.detect.StoreDetector;
import pdgs.level0.IndexedStore;
import pdgs.level0.WorkSizes;
import pdgs.level0.index.StoreIndexer;
import pdgs.mission.Mission;
import pdgs.storage.InputFile;
import pdgs.storage.InputFinder;
import pdgs.storage.Scratch;

/** Scans stores into extents, with no Beam. */
public final class Scans {
  private Scans() {}

  /** {@code input} is a store, or a folder of them. */
  public static List<IndexedStore> of(
      String input, Mission mission, Scratch scratch, WorkSizes sizes) {
    StoreIndexer indexer = new StoreIndexer(mission, scratch, sizes);
    List<IndexedStore> stores = new ArrayList<>();
    for (InputFile file : InputFinder.find(List.of(input), List.of()).all()) {
      int rank = stores.size();
      stores.add(
          indexer
              .scan(file, each -> StoreDetector.probe(rank, each, mission, FormatHints.NONE), 2)
              .sorted());
    }
    return stores;
  }
}
