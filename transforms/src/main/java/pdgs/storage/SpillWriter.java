package pdgs.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** Gathers rows by key, and writes them as {@link Spill}s. */
public final class SpillWriter {
  private static final int CHUNK_LONGS = 1 << 15;

  private static final class Chunk {
    final long[] values;
    int size;

    Chunk(int capacity) {
      values = new long[capacity];
    }
  }

  private final Map<Long, List<Chunk>> chunks = new TreeMap<>();
  private Chunk open = new Chunk(0);
  private long openKey;

  public void add(long key, long... row) {
    if (key != openKey || open.size + row.length > open.values.length) {
      open(key, row.length);
    }
    System.arraycopy(row, 0, open.values, open.size, row.length);
    open.size += row.length;
  }

  private void open(long key, int needed) {
    List<Chunk> list = chunks.computeIfAbsent(key, k -> new ArrayList<>());
    open = list.isEmpty() ? new Chunk(0) : list.get(list.size() - 1);
    openKey = key;
    if (open.size + needed > open.values.length) {
      open = new Chunk(Math.max(needed, Math.min(4 * open.values.length, CHUNK_LONGS)));
      list.add(open);
    }
  }

  /** Writes the rows gathered since the last call, by key. */
  public SortedMap<Long, Spill> finish(SharedFile file, long order) {
    SortedMap<Long, Spill> spills = new TreeMap<>();
    finish(file, order, Map::entry).forEach(each -> spills.put(each.getKey(), each.getValue()));
    return spills;
  }

  /** The same, and makes an element of each key's. */
  public <T> List<T> finish(SharedFile file, long order, BiFunction<Long, Spill, T> element) {
    if (chunks.isEmpty()) {
      return List.of();
    }
    List<T> spills = new ArrayList<>();
    FileOutput out = file.out();
    byte[] bytes = new byte[8 * CHUNK_LONGS];

    chunks.forEach(
        (key, list) -> {
          long offset = out.position();
          for (Chunk chunk : list) {
            Spill.asLongs(bytes).put(chunk.values, 0, chunk.size);
            out.write(bytes, 0, 8 * chunk.size);
          }
          spills.add(
              element.apply(
                  key,
                  new Spill(
                      order, file.location(), offset, (int) ((out.position() - offset) / 8))));
        });
    chunks.clear();
    open = new Chunk(0);
    return spills;
  }
}
