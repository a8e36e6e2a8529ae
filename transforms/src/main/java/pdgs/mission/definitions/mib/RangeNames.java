package pdgs.mission.definitions.mib;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names for ranges of values, which can be too wide to list. Its entries are each range's first
 * value. A single value's name wins over a range's, and an earlier range over a later.
 */
final class RangeNames extends AbstractMap<Long, String> {
  private record Range(long from, long to, String name) {}

  private final Map<Long, String> singles = new LinkedHashMap<>();
  private final List<Range> ranges = new ArrayList<>();

  void add(long from, long to, String name) {
    if (from == to) {
      singles.putIfAbsent(from, name);
    } else {
      ranges.add(new Range(from, to, name));
    }
  }

  @Override
  public @Nullable String get(Object key) {
    String name = singles.get(key);
    for (int i = 0; name == null && i < ranges.size(); i++) {
      Range range = ranges.get(i);
      name =
          key instanceof Long value && value >= range.from && value <= range.to ? range.name : null;
    }
    return name;
  }

  @Override
  public boolean isEmpty() {
    return singles.isEmpty() && ranges.isEmpty();
  }

  @Override
  public Set<Entry<Long, String>> entrySet() {
    Map<Long, String> firsts = new LinkedHashMap<>(singles);
    ranges.forEach(range -> firsts.putIfAbsent(range.from, range.name));
    return firsts.entrySet();
  }
}
