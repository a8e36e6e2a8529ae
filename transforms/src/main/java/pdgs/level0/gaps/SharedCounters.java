package pdgs.level0.gaps;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pdgs.mission.PacketKind;

/**
 * Finds the APIDs that draw on one counter. Each takes the count over from another at most of its
 * breaks, and they hardly ever hold the same count, as APIDs that merely count in step do.
 */
final class SharedCounters {
  /** How far apart in level 0, in runs, neighbouring counts are looked for. */
  private static final int REACH = 128;

  /** A pair needs this many handovers for each count that both hold. */
  private static final int CLASH_WEIGHT = 4;

  private record Pair(int low, int high) {
    static Pair of(CounterRun one, CounterRun other) {
      return new Pair(Math.min(one.apid(), other.apid()), Math.max(one.apid(), other.apid()));
    }
  }

  private final List<CounterRun> runs;
  private final int[] apids;
  private final int[] firstCounts;
  private final long[] packetsBefore;
  private final Map<Pair, Integer> evidence = new HashMap<>();

  // By APID: its breaks, those of them at which it takes the count over, and whether it starts so.
  private final Map<Integer, Integer> breaks = new HashMap<>();
  private final Map<Integer, Integer> handovers = new HashMap<>();
  private final Set<Integer> joiners = new HashSet<>();

  private SharedCounters(List<CounterRun> runs) {
    this.runs = runs;
    apids = runs.stream().mapToInt(CounterRun::apid).toArray();
    firstCounts = runs.stream().mapToInt(CounterRun::firstCount).toArray();
    packetsBefore = new long[runs.size() + 1];
    for (int i = 0; i < runs.size(); i++) {
      packetsBefore[i + 1] = packetsBefore[i] + runs.get(i).packets();
    }
  }

  /** For each APID that shares a counter, the lowest APID that it shares it with. */
  static Map<Integer, Integer> find(List<CounterRun> ordered) {
    SharedCounters counters = new SharedCounters(ordered);
    Map<Integer, Integer> latest = new HashMap<>();
    for (int i = 0; i < ordered.size(); i++) {
      int apid = ordered.get(i).apid();
      Integer previous = latest.put(apid, i);
      if (previous == null) {
        if (counters.weigh(i, -1)) {
          counters.joiners.add(apid);
        }
      } else if (!ordered.get(previous).leadsTo(ordered.get(i))) {
        counters.breaks.merge(apid, 1, Integer::sum);
        counters.handovers.merge(apid, counters.weigh(i, previous) ? 1 : 0, Integer::sum);
      }
    }
    return counters.groups();
  }

  /** Weighs a run that does not follow its APID's last, and says whether it follows another's. */
  private boolean weigh(int index, int previous) {
    CounterRun run = runs.get(index);
    int mask = run.modulus() - 1;
    boolean handedOver = false;
    for (int i = Math.max(0, index - REACH); i < Math.min(runs.size(), index + REACH); i++) {
      if (apids[i] == run.apid()) {
        continue;
      }
      int ahead = (run.firstCount() - firstCounts[i]) & mask;
      long packets = packetsBefore[i + 1] - packetsBefore[i];
      if (ahead == (packets & mask) && precedes(i, index, previous)) {
        evidence.merge(Pair.of(run, runs.get(i)), 1, Integer::sum);
        handedOver = true;
      } else if ((ahead < packets || (-ahead & mask) < run.packets())
          && Math.abs(packetsBefore[i] - packetsBefore[index]) < mask / 2) {
        evidence.merge(Pair.of(run, runs.get(i)), -CLASH_WEIGHT, Integer::sum);
      }
    }
    return handedOver;
  }

  /** Whether a run can have been sent between two of another APID. Stamps need not be in order. */
  private boolean precedes(int other, int index, int previous) {
    CounterRun one = runs.get(other);
    CounterRun run = runs.get(index);
    boolean close =
        one.timed() && run.timed() && Math.abs(one.until(run)) <= CounterRun.MAX_SILENCE;
    return one.modulus() == run.modulus() && (close || (other > previous && other < index));
  }

  private boolean takesOver(int apid) {
    int taken = handovers.getOrDefault(apid, 0) + (joiners.contains(apid) ? 1 : 0);
    return taken > 0 && 2 * taken >= breaks.getOrDefault(apid, 0);
  }

  private Map<Integer, Integer> groups() {
    List<Pair> pairs =
        evidence.entrySet().stream()
            .filter(entry -> entry.getValue() > 0)
            .map(Map.Entry::getKey)
            .filter(pair -> takesOver(pair.low) && takesOver(pair.high))
            .toList();
    DisjointSets groups = new DisjointSets(1 << PacketKind.MAX_ID_BITS);
    pairs.forEach(pair -> groups.join(pair.low, pair.high));
    Map<Integer, Integer> lowest = new HashMap<>();
    for (Pair pair : pairs) {
      lowest.put(pair.low, groups.of(pair.low));
      lowest.put(pair.high, groups.of(pair.low));
    }
    // Counters that only start where others end explain no break, and may do so by chance.
    Set<Integer> proven = new HashSet<>();
    lowest.forEach(
        (apid, group) -> {
          if (handovers.getOrDefault(apid, 0) > 0) {
            proven.add(group);
          }
        });
    lowest.values().retainAll(proven);
    return lowest;
  }
}
