package pdgs.mission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Narrows one APID's layouts down by the fields that tell them apart, so that a packet is held
 * against a few, though a spacecraft has thousands.
 */
final class TypeTree {
  /** A layout, and those of its tests that the way here has not settled. */
  record Candidate(PacketType type, Selector rest) {}

  private static final int MAX_DEPTH = 8;

  /** Layouts that do not test a field go down every branch. This bounds what that may cost. */
  private static final int MAX_COPIES = 1 << 12;

  private final @Nullable Probe probe;
  private final int reach;
  private final long[] values;
  private final TypeTree[] branches;
  private final Candidate[] candidates;

  /** Keeps the layouts' order. */
  static TypeTree of(List<Candidate> candidates) {
    return of(candidates, 0, MAX_COPIES + 4L * candidates.size());
  }

  private TypeTree(
      @Nullable Probe probe, long[] values, TypeTree[] branches, List<Candidate> candidates) {
    this.probe = probe;
    reach = probe == null ? 0 : probe.reach();
    this.values = values;
    this.branches = branches;
    this.candidates = candidates.toArray(Candidate[]::new);
  }

  private static TypeTree of(List<Candidate> candidates, int depth, long copies) {
    Probe probe = depth < MAX_DEPTH && candidates.size() > 1 ? mostTested(candidates) : null;
    TypeTree fork = probe == null ? null : fork(probe, candidates, depth, copies);
    return fork == null ? new TypeTree(null, new long[0], new TypeTree[0], candidates) : fork;
  }

  private static @Nullable Probe mostTested(List<Candidate> candidates) {
    Map<Probe, Integer> tests = new LinkedHashMap<>();
    candidates.forEach(each -> each.rest.fixed().forEach(at -> tests.merge(at, 1, Integer::sum)));
    return tests.keySet().stream()
        .max(Comparator.comparing(at -> tests.getOrDefault(at, 0)))
        .orElse(null);
  }

  private static @Nullable TypeTree fork(
      Probe probe, List<Candidate> candidates, int depth, long copies) {
    SortedMap<Long, List<Candidate>> byValue = new TreeMap<>();
    candidates.forEach(
        each -> each.rest.valueOf(probe).ifPresent(value -> byValue.put(value, new ArrayList<>())));
    List<Candidate> others = new ArrayList<>();
    long made = 0;
    for (Candidate each : candidates) {
      if (each.rest.valueOf(probe).isPresent()) {
        long value = each.rest.valueOf(probe).getAsLong();
        if (each.rest.allows(probe, value)) {
          byValue.getOrDefault(value, others).add(new Candidate(each.type, each.rest.but(probe)));
        }
      } else if ((made += byValue.size()) > copies) {
        return null;
      } else {
        others.add(each);
        byValue.values().forEach(branch -> branch.add(each));
      }
    }
    List<List<Candidate>> branches = new ArrayList<>(byValue.values());
    branches.add(others);
    long share = (copies - made) / branches.size();
    return new TypeTree(
        probe,
        byValue.keySet().stream().mapToLong(Long::longValue).toArray(),
        branches.stream().map(branch -> of(branch, depth + 1, share)).toArray(TypeTree[]::new),
        List.of());
  }

  /** The layouts that the packet may have. */
  Candidate[] candidates(byte[] data, int packet, int length) {
    TypeTree node = this;
    while (node.probe != null) {
      int found =
          node.reach > length
              ? -1
              : Arrays.binarySearch(node.values, node.probe.read(data, packet));
      node = node.branches[found < 0 ? node.values.length : found];
    }
    return node.candidates;
  }
}
