package pdgs.mission.definitions;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Condition;

/**
 * Names for ranges of values, which can be too wide to list. Its entries are each range's first
 * value.
 */
public final class RangeNames extends AbstractMap<Long, String> {
  /** Both ends are included. */
  public record Named(long from, long to, String name) {}

  /** Each name holds up to the next key. */
  private final NavigableMap<Long, @Nullable String> starts = new TreeMap<>();

  private final Map<Long, String> firsts = new LinkedHashMap<>();

  /** A single value's name wins over a range's, and an earlier range over a later. */
  public RangeNames(List<Named> all, boolean lastSingleWins) {
    List<Named> reversed = new ArrayList<>(all);
    Collections.reverse(reversed);
    reversed.stream().filter(each -> each.from < each.to).forEach(this::cover);
    (lastSingleWins ? all : reversed)
        .stream().filter(each -> each.from == each.to).forEach(this::cover);
    starts.forEach(
        (from, name) -> {
          if (name != null) {
            firsts.put(from, name);
          }
        });
  }

  private void cover(Named range) {
    if (range.to < Long.MAX_VALUE) {
      starts.put(range.to + 1, get(range.to + 1));
    }
    starts.subMap(range.from, true, range.to, true).clear();
    starts.put(range.from, range.name);
  }

  /** The values that have a name, or else all those that have not. */
  public List<Condition.Range> values(String name, boolean named) {
    List<Condition.Range> ranges = new ArrayList<>();
    for (Long from = Long.MIN_VALUE; from != null; from = starts.higherKey(from)) {
      Long next = starts.higherKey(from);
      if (name.equals(get(from)) == named) {
        boolean joins = !ranges.isEmpty() && ranges.get(ranges.size() - 1).high() == from - 1;
        long low = joins ? ranges.remove(ranges.size() - 1).low() : from;
        ranges.add(new Condition.Range(low, next == null ? Long.MAX_VALUE : next - 1));
      }
    }
    return ranges;
  }

  @Override
  public @Nullable String get(Object key) {
    Entry<Long, @Nullable String> range =
        key instanceof Long value ? starts.floorEntry(value) : null;
    return range == null ? null : range.getValue();
  }

  @Override
  public Set<Entry<Long, String>> entrySet() {
    return firsts.entrySet();
  }
}
