package pdgs.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** Strings, through a dictionary: they are names and statuses, which repeat. */
public final class TextColumn extends Column {
  private final Map<String, Integer> dictionary = new HashMap<>();
  private final PageBuffer entries = new PageBuffer();

  /** The whole dictionary's range, which bounds each page's. */
  private final Statistics<?> range;

  private int[] indices = new int[64];
  private @Nullable String last;
  private int lastIndex;

  TextColumn(ColumnDescriptor descriptor) {
    super(descriptor);
    range = Statistics.createStats(descriptor.getPrimitiveType());
  }

  public void add(@Nullable String text) {
    if (text == null) {
      addNull();
      return;
    }
    prepare(text, 1);
    indices[size++] = lastIndex;
  }

  /** Adds one text several times. */
  public void add(@Nullable String text, int count) {
    if (text == null) {
      addNulls(count);
      return;
    }
    prepare(text, count);
    Arrays.fill(indices, size, size + count, lastIndex);
    size += count;
  }

  private void prepare(String text, int count) {
    if (!text.equals(last)) {
      last = text;
      Integer known = dictionary.get(text);
      lastIndex = known == null ? enter(text) : known;
    }
    if (size + count > indices.length) {
      indices = Arrays.copyOf(indices, grown(indices.length, count));
    }
  }

  private int enter(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    entries.put(bytes.length, 4);
    entries.put(bytes, 0, bytes.length);
    range.updateStats(Binary.fromConstantByteArray(bytes));
    dictionary.put(text, dictionary.size());
    return dictionary.size() - 1;
  }

  @Override
  Encoding encode(PageBuffer page, Statistics<?> statistics) {
    statistics.mergeStatistics(range);
    return encodeIndices(indices, size, dictionary.size(), page);
  }

  @Override
  int encodeDictionary(PageBuffer page) {
    page.put(entries.bytes, 0, entries.size);
    return dictionary.size();
  }
}
