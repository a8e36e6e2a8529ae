package pdgs.storage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gathers one channel's rows by key, and writes them as {@link Slice}s. */
public final class SliceWriter {
  private static final int CHUNK_LONGS = 1 << 15;

  private final String channel;
  private final Map<Long, List<ByteBuffer>> chunks = new TreeMap<>();
  private ByteBuffer open = ByteBuffer.allocate(0);
  private long openKey;

  public SliceWriter(String channel) {
    this.channel = channel;
  }

  public void add(long key, long... row) {
    if (key != openKey || open.remaining() < 8 * row.length) {
      open(key, 8 * row.length);
    }
    for (long value : row) {
      open.putLong(value);
    }
  }

  private void open(long key, int needed) {
    List<ByteBuffer> list = chunks.computeIfAbsent(key, k -> new ArrayList<>());
    ByteBuffer last = list.isEmpty() ? ByteBuffer.allocate(0) : list.get(list.size() - 1);
    if (last.remaining() < needed) {
      last =
          ByteBuffer.allocate(Math.max(needed, Math.min(4 * last.capacity(), 8 * CHUNK_LONGS)))
              .order(ByteOrder.LITTLE_ENDIAN);
      list.add(last);
    }
    open = last;
    openKey = key;
  }

  /** Writes the rows gathered since the last call. */
  public List<Slice> finish(Scratch scratch, long order) {
    if (chunks.isEmpty()) {
      return List.of();
    }
    List<Slice> slices = new ArrayList<>();
    Location file = scratch.newFile(channel);
    try (FileOutput out = file.create()) {
      chunks.forEach(
          (key, list) -> {
            long offset = out.position();
            list.forEach(chunk -> out.write(chunk.array(), chunk.arrayOffset(), chunk.position()));
            slices.add(
                new Slice(
                    channel, key, order, file, offset, (int) ((out.position() - offset) / 8)));
          });
    }
    chunks.clear();
    open = ByteBuffer.allocate(0);
    return slices;
  }
}
