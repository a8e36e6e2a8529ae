package pdgs.flight.screening;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The verdict on each arc, from what lies between two times and nothing else. */
final class ArcVerdicts {
  /** A unit's rates are believed where it keeps to them for at least this share of its samples. */
  private static final double KEPT_TO_RATES = 0.25;

  private final Series series;
  private final ArcChoice paths;
  private final long from;
  private final long until;

  /** By unit, and then by time. */
  private final Map<Arc, Portion> portions = new LinkedHashMap<>();

  private final Map<Arc, List<Overlap>> overlaps = new HashMap<>();
  private final Map<Arc, OutlierReason> out = new HashMap<>();

  ArcVerdicts(
      Series series, ArcChoice paths, List<Arc> arcs, List<Overlap> all, long from, long until) {
    this.series = series;
    this.paths = paths;
    this.from = from;
    this.until = until;
    for (Arc arc : arcs) {
      Portion portion = arc.within(from, until);
      if (portion != null) {
        portions.put(arc, portion);
      }
    }
    for (Overlap overlap : all) {
      if (overlap.lengthWithin(from, until) > 0
          && portions.containsKey(overlap.one)
          && portions.containsKey(overlap.other)) {
        overlaps.computeIfAbsent(overlap.one, any -> new ArrayList<>()).add(overlap);
        overlaps.computeIfAbsent(overlap.other, any -> new ArrayList<>()).add(overlap);
      }
    }
    Collection<List<Arc>> units =
        portions.keySet().stream().collect(Collectors.groupingBy(arc -> arc.unit)).values();
    units.forEach(this::judgeAlone);
    if (units.size() > 1) {
      dropContradicted(restoreConfirmed());
      judgeTogether();
    }
  }

  /** Gives the reason of each outlier from one time up to another. */
  void mark(long start, long end, @Nullable OutlierReason[] reasons) {
    for (Arc arc : portions.keySet()) {
      OutlierReason reason = out.get(arc);
      if (reason != null) {
        arc.samples(start, end).forEach(sample -> reasons[sample] = reason);
      } else if (withSound(arc).anyMatch(ArcVerdicts::isApart)) {
        // Both were right once. A third unit may say which still is.
        BitSet apart = samplesIn(arc, withSound(arc).filter(ArcVerdicts::isApart), start, end);
        apart.andNot(supported(arc, start, end));
        apart.stream().forEach(sample -> reasons[sample] = OutlierReason.CONFLICT);
      }
      if (reason == null) {
        outvoted(arc, start, end).stream().forEach(sample -> reasons[sample] = OutlierReason.JUMP);
      }
    }
  }

  /** The samples that agree with no other unit, while two others agree. */
  private BitSet outvoted(Arc arc, long start, long end) {
    BitSet samples = new BitSet();
    for (Overlap off :
        withSound(arc).filter(o -> o.contradicts() && o.lengthWithin(start, end) > 0).toList()) {
      samples.or(
          samplesIn(
              arc,
              withSound(off.beside(arc)).filter(o -> !o.contradicts() && !o.has(arc)),
              Math.max(start, off.from),
              Math.min(end, off.until)));
    }
    if (!samples.isEmpty()) {
      samples.andNot(supported(arc, start, end));
    }
    return samples;
  }

  private BitSet supported(Arc arc, long start, long end) {
    return samplesIn(arc, withSound(arc).filter(overlap -> !overlap.contradicts()), start, end);
  }

  private static boolean isApart(Overlap overlap) {
    return overlap.agreement == Series.Agreement.APART;
  }

  private static BitSet samplesIn(Arc arc, Stream<Overlap> during, long start, long end) {
    BitSet samples = new BitSet();
    during
        .filter(overlap -> overlap.lengthWithin(start, end) > 0)
        .flatMapToInt(
            overlap -> arc.samples(Math.max(start, overlap.from), Math.min(end, overlap.until)))
        .forEach(samples::set);
    return samples;
  }

  private Portion portion(Arc arc) {
    return requireNonNull(portions.get(arc));
  }

  private Stream<Overlap> overlaps(Arc arc) {
    return overlaps.getOrDefault(arc, List.of()).stream();
  }

  private Stream<Overlap> withSound(Arc arc) {
    return overlaps(arc).filter(overlap -> !out.containsKey(overlap.beside(arc)));
  }

  private void judgeAlone(List<Arc> arcs) {
    double steady = arcs.stream().mapToLong(arc -> arc.drifts ? 0 : portion(arc).count()).sum();
    if (series.rules().isSelfChecking()
        || steady >= KEPT_TO_RATES * arcs.stream().mapToLong(arc -> portion(arc).count()).sum()) {
      arcs.stream().filter(arc -> arc.drifts).forEach(arc -> out.put(arc, OutlierReason.DRIFT));
    }
    judge(arcs.stream().filter(arc -> !out.containsKey(arc)).map(List::of).toList());
  }

  /** Keeps the best path of some groups of arcs, which follow one another in time. */
  private void judge(List<List<Arc>> groups) {
    @Nullable OutlierReason[] reasons =
        paths.judge(
            groups.stream()
                .map(group -> group.stream().map(this::portion).reduce(Portion::with).orElseThrow())
                .toList());
    for (int i = 0; i < reasons.length; i++) {
      OutlierReason reason = reasons[i];
      if (reason != null) {
        groups.get(i).forEach(arc -> out.put(arc, reason));
      }
    }
  }

  /**
   * An arc that another unit mostly bears out is sound. Returns the units that had chosen another
   * in its place.
   */
  private Set<Integer> restoreConfirmed() {
    List<Arc> confirmed =
        out.keySet().stream()
            .filter(arc -> !(arc.drifts && series.rules().isSelfChecking()) && support(arc) > 0)
            .toList();
    confirmed.forEach(out::remove);
    return confirmed.stream()
        .filter(arc -> !arc.drifts)
        .map(arc -> arc.unit)
        .collect(Collectors.toSet());
  }

  private long support(Arc arc) {
    return overlaps(arc)
        .mapToLong(overlap -> vote(arc, overlap) * overlap.lengthWithin(from, until))
        .sum();
  }

  /**
   * Two units that leave their rates together are believed. Otherwise one that is at fault has no
   * say.
   */
  private int vote(Arc arc, Overlap overlap) {
    Arc witness = overlap.beside(arc);
    if (arc.drifts && witness.drifts && !overlap.contradicts()) {
      return 1;
    }
    OutlierReason reason = out.get(witness);
    return reason == OutlierReason.JUMP || reason == OutlierReason.DRIFT
        ? 0
        : overlap.agrees() ? 1 : -1;
  }

  /**
   * An arc that never agrees with another unit yields to one that does, at any time. It may have
   * bent, unless its unit has chosen wrongly.
   */
  private void dropContradicted(Set<Integer> overruled) {
    Set<Arc> confirmed =
        portions.keySet().stream()
            .filter(arc -> !out.containsKey(arc) && withSound(arc).anyMatch(Overlap::agrees))
            .collect(Collectors.toSet());
    List<Arc> others = portions.keySet().stream().filter(arc -> !confirmed.contains(arc)).toList();
    for (Arc arc : others) {
      if (out.getOrDefault(arc, OutlierReason.CONFLICT) == OutlierReason.CONFLICT
          && overlaps(arc)
              .anyMatch(
                  overlap ->
                      confirmed.contains(overlap.beside(arc))
                          && (overlap.contradicts() || overruled.contains(arc.unit)))) {
        out.put(arc, OutlierReason.JUMP);
      }
    }
    others.stream()
        .filter(arc -> withSound(arc).anyMatch(ArcVerdicts::isApart))
        .toList()
        .forEach(arc -> out.putIfAbsent(arc, OutlierReason.CONFLICT));
  }

  /** Units that take turns never overlap, so what is left of them all must make one path too. */
  private void judgeTogether() {
    out.values().removeIf(reason -> reason == OutlierReason.ISOLATED);
    List<List<Arc>> groups = new ArrayList<>();
    int last = -1;
    for (Arc arc :
        portions.keySet().stream()
            .filter(each -> !out.containsKey(each))
            .sorted(Comparator.comparingInt(each -> portion(each).first()))
            .toList()) {
      if (portion(arc).first() > last) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(arc);
      last = Math.max(last, portion(arc).last());
    }
    judge(groups);
  }
}
