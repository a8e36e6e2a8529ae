package pdgs.flight.screening;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Whether one motion leads from the end of an arc to the start of another. Units that differ alike
 * before and after have seen the same motion, however agile. Failing that, physics decides.
 */
final class Links {
  enum Link {
    FIRM,
    LOOSE,
    NONE
  }

  private final Series series;
  private final @Nullable Arc[] arcOf;

  /** By arc, the first and the last overlap with each arc that is not far from it. */
  private final Map<Arc, Map<Arc, Overlap>> firsts = new HashMap<>();

  private final Map<Arc, Map<Arc, Overlap>> lasts = new HashMap<>();

  /** Neighbouring views ask the same, and each answer may take an integration. */
  private final Map<Long, Link> known = new HashMap<>();

  Links(Series series, @Nullable Arc[] arcOf, List<Overlap> overlaps) {
    this.series = series;
    this.arcOf = arcOf;
    for (Overlap overlap : overlaps) {
      for (Arc arc :
          overlap.agreement == Series.Agreement.APART
              ? List.<Arc>of()
              : List.of(overlap.one, overlap.other)) {
        firsts
            .computeIfAbsent(arc, any -> new HashMap<>())
            .putIfAbsent(overlap.beside(arc), overlap);
        lasts.computeIfAbsent(arc, any -> new HashMap<>()).put(overlap.beside(arc), overlap);
      }
    }
  }

  Link between(int earlier, int later) {
    return known.computeIfAbsent(
        (long) earlier << 32 | later,
        any -> witnessed(earlier, later).orElseGet(() -> physical(earlier, later)));
  }

  private Link physical(int earlier, int later) {
    if (series.links(earlier, later)) {
      return Link.FIRM;
    }
    return series.nearlyLinks(earlier, later) ? Link.LOOSE : Link.NONE;
  }

  private Optional<Link> witnessed(int earlier, int later) {
    Optional<Link> verdict = Optional.empty();
    for (Overlap before : recent(lasts, earlier, overlap -> overlap.closing)) {
      for (Overlap after : recent(firsts, later, overlap -> overlap.opening)) {
        Optional<Boolean> alike = series.differAlike(before.closing, after.opening);
        if (alike.orElse(false)) {
          return Optional.of(Link.FIRM);
        }
        // The unit that went on without a break has not jumped.
        if (alike.isPresent() && (after.has(before.one) || after.has(before.other))) {
          verdict = Optional.of(Link.NONE);
        }
      }
    }
    return verdict;
  }

  private List<Overlap> recent(
      Map<Arc, Map<Arc, Overlap>> all, int sample, Function<Overlap, Series.Pair> end) {
    return all.getOrDefault(arcOf[sample], Map.of()).values().stream()
        .filter(
            overlap ->
                Math.abs(series.time(end.apply(overlap).later()) - series.time(sample))
                    <= series.rules().recall())
        .toList();
  }
}
