package pdgs.ingest.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How each APID's counter steps along an explanation's path. */
final class CounterSteps {
  private final Headers headers;

  /** By APID, the headers on the path. */
  private final Map<Integer, Series> series = new HashMap<>();

  private record Series(List<Integer> headers, Map<Integer, Integer> steps) {}

  CounterSteps(Headers headers, Explanation path) {
    this.headers = headers;
    BitSet all = (BitSet) path.packets().clone();
    all.or(path.cuts());
    all.stream().forEach(this::add);
  }

  private void add(int header) {
    Series of =
        series.computeIfAbsent(
            headers.apid(header), apid -> new Series(new ArrayList<>(), new HashMap<>()));
    if (!of.headers.isEmpty()) {
      of.steps.merge(headers.step(of.headers.get(of.headers.size() - 1), header), 1, Integer::sum);
    }
    of.headers.add(header);
  }

  /** Whether the path has another header of this APID. */
  boolean knows(int header) {
    Series of = series.get(headers.apid(header));
    return of != null && (of.headers.size() > 1 || of.headers.get(0) != header);
  }

  /**
   * The chance that a packet here would have this count, given its APID's packets to either side.
   */
  double chance(int header) {
    double any = 1.0 / headers.kind(header).countModulus();
    if (!knows(header)) {
      return 0.5 * any + 0.05 / (headers.count(header) + 1);
    }
    Series of = requireNonNull(series.get(headers.apid(header)));
    int place = Collections.binarySearch(of.headers, header);
    int before = place < 0 ? -place - 2 : place - 1;
    int after = place < 0 ? -place - 1 : place + 1;
    int own = place < 0 ? 0 : 1;
    return Math.max(
        before < 0 ? 0 : chance(of, headers.step(of.headers.get(before), header), own, any),
        after == of.headers.size()
            ? 0
            : chance(of, headers.step(header, of.headers.get(after)), own, any));
  }

  private static double chance(Series of, int step, int own, double any) {
    double prior = 0.1 * any + (step == 0 ? 0.1 : step == 1 ? 0.5 : 0.03 / step);
    int kinds = of.steps.size() + 1;
    return (of.steps.getOrDefault(step, 0) - own + kinds * prior)
        / (of.headers.size() - 1 - own + kinds);
  }
}
