package pdgs.level0.index;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import pdgs.base.Tally;
import pdgs.ingest.store.PacketStore;
import pdgs.storage.Content;
import pdgs.storage.InputFile;

/** What a scan of a whole store found. */
public record StoreIndex(PacketStore store, Content content, List<SplitIndex> splits, Tally tally)
    implements Serializable {
  public StoreIndex with(Content read) {
    return new StoreIndex(store, read, splits, tally);
  }

  /** For each day, the splits that have something of it, and only that. */
  public Map<Integer, List<SplitIndex>> splitsByDay() {
    Map<Integer, List<SplitIndex>> byDay = new HashMap<>();
    for (SplitIndex split : splits) {
      split.summaries().stream()
          .collect(Collectors.groupingBy(DaySummary::day))
          .forEach(
              (day, some) ->
                  byDay.computeIfAbsent(day, key -> new ArrayList<>()).add(split.with(some)));
    }
    return byDay;
  }

  public InputFile file() {
    return store.file();
  }
}
