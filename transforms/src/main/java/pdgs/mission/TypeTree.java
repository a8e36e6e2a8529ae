package pdgs.mission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Layout;

/**
 * Narrows one APID's layouts down by the fields that tell them apart, so that a packet is held
 * against a few, though a spacecraft has thousands.
 */
final class TypeTree {

  /**
   * A layout, and those of its tests that the way here has not settled.
   *
   * @param rank the lower, the more it is preferred
   */
  record Candidate(PacketType type, Selector rest, int rank) {}

  private static final int MAX_DEPTH = 8;

  private final @Nullable FixedInteger probe;
  private final int reach;
  private final long[] values;
  private final TypeTree[] branches;

  /** The layouts that do not test the probe for one value. Any packet may have one of them. */
  private final @Nullable TypeTree others;

  private final Candidate[] candidates;

  /** The layouts are in the order of their ranks. */
  static TypeTree of(List<Candidate> candidates) {
    return new TypeTree(candidates, 0);
  }

  private TypeTree(List<Candidate> all, int depth) {
    FixedInteger field = depth < MAX_DEPTH && all.size() > 1 ? mostTested(all) : null;
    SortedMap<Long, List<Candidate>> byValue = new TreeMap<>();
    List<Candidate> rest = new ArrayList<>();
    for (Candidate each : all) {
      OptionalLong value = field == null ? OptionalLong.empty() : each.rest.valueOf(field);
      if (field == null || value.isEmpty()) {
        rest.add(each);
      } else if (each.rest.allows(field, value.getAsLong())) {
        byValue
            .computeIfAbsent(value.getAsLong(), any -> new ArrayList<>())
            .add(new Candidate(each.type, each.rest.but(field), each.rank));
      }
    }
    probe = field;
    reach = field == null ? 0 : field.reach();
    values = byValue.keySet().stream().mapToLong(Long::longValue).toArray();
    branches =
        byValue.values().stream()
            .map(branch -> new TypeTree(branch, depth + 1))
            .toArray(TypeTree[]::new);
    others = field == null || rest.isEmpty() ? null : new TypeTree(rest, depth + 1);
    candidates = field == null ? rest.toArray(Candidate[]::new) : new Candidate[0];
  }

  private static @Nullable FixedInteger mostTested(List<Candidate> candidates) {
    Map<FixedInteger, Integer> tests = new LinkedHashMap<>();
    candidates.forEach(each -> each.rest.fixed().forEach(at -> tests.merge(at, 1, Integer::sum)));
    return tests.keySet().stream()
        .max(Comparator.comparing(at -> tests.getOrDefault(at, 0)))
        .orElse(null);
  }

  /** Of the layouts whose tests a packet passes, the first that ranks after {@code rank}. */
  @Nullable Candidate after(int rank, byte[] data, int packet, int length) {
    Candidate best = null;
    for (TypeTree node = this; node != null; node = node.others) {
      Candidate own = node.ownAfter(rank, data, packet, length);
      best = own != null && (best == null || own.rank < best.rank) ? own : best;
    }
    return best;
  }

  /** The next container that a packet matches and that none before it stands for. */
  @Nullable PacketType siblingAfter(PacketType type, byte[] data, int packet, int length) {
    List<Layout> before = new ArrayList<>(2);
    boolean passed = false;
    for (Candidate each = after(-1, data, packet, length);
        each != null;
        each = after(each.rank, data, packet, length)) {
      Layout layout = each.type.layout();
      if (each.type == type) {
        passed = true;
      } else if (each.type.kind() != type.kind()
          || !layout.isSiblingOf(type.layout())
          || !each.type.fits(data, packet, length)) {
        continue;
      } else if (passed && before.stream().noneMatch(other -> other.covers(layout))) {
        return each.type;
      }
      before.add(layout);
    }
    return null;
  }

  private @Nullable Candidate ownAfter(int rank, byte[] data, int packet, int length) {
    if (probe != null) {
      int found = reach > length ? -1 : Arrays.binarySearch(values, probe.read(data, packet));
      return found < 0 ? null : branches[found].after(rank, data, packet, length);
    }
    for (Candidate candidate : candidates) {
      if (candidate.rank > rank && candidate.rest.matches(data, packet, length)) {
        return candidate;
      }
    }
    return null;
  }
}
