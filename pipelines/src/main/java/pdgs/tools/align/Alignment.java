package pdgs.tools.align;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import pdgs.base.Text;
import pdgs.flight.geometry.Quaternion;

/**
 * Words the trackers' mounting as a mission file. The data gives how they lie against each other.
 * How they lie against the body rests on an assumption: that its mean attitude is the orbit
 * frame's.
 */
final class Alignment {
  private static final double ORBIT_SECONDS = 6000;

  /** A spacecraft that scatters by more than this does not hold the orbit frame. */
  private static final double HELD = Math.toRadians(5);

  private final Sightings seen;
  private final Consumer<String> warnings;
  private final double orbits;
  private final StringBuilder text = new StringBuilder();

  Alignment(Sightings seen, Consumer<String> warnings) {
    this.seen = seen;
    this.warnings = warnings;
    orbits = (seen.last - seen.first) / 1e9 / ORBIT_SECONDS;
  }

  /** The section {@code star_trackers}. */
  String section() {
    text.append("star_trackers:\n");
    SortedSet<Integer> left = new TreeSet<>(seen.units);
    while (!left.isEmpty()) {
      int reference = left.first();
      Map<Integer, Link> group = linked(reference);
      left.removeAll(group.keySet());
      Optional<Quaternion> toBody = toBody(group);
      if (toBody.isEmpty() && !seen.inOrbitFrame.isEmpty()) {
        caution(
            "tracker "
                + reference
                + " is left out: it never saw with a position, or beside another");
      } else if (toBody.isEmpty() && reference != seen.units.first()) {
        caution("tracker " + reference + " is left out: it never saw beside another");
      } else {
        if (toBody.isEmpty()) {
          caution(
              "no sample has a position, so the body's axes are taken to be those of tracker "
                  + reference);
        }
        group.forEach(
            (unit, link) ->
                entry(
                    unit,
                    link,
                    toBody.orElse(Quaternion.IDENTITY).times(link.toReference).canonical()));
      }
    }
    return text.toString();
  }

  /** A tracker's vectors into the reference's, and the comment that says how that is known. */
  private record Link(Quaternion toReference, String evidence) {}

  /** The trackers that saw beside the reference, or beside one that did. */
  private Map<Integer, Link> linked(int reference) {
    Map<Integer, Link> group = new TreeMap<>(Map.of(reference, new Link(Quaternion.IDENTITY, "")));
    for (Deque<Integer> queue = new ArrayDeque<>(List.of(reference)); !queue.isEmpty(); ) {
      int known = queue.remove();
      for (int unit : seen.units) {
        MeanRotation pair = seen.pairs.get(List.of(Math.min(known, unit), Math.max(known, unit)));
        if (pair != null && !group.containsKey(unit)) {
          group.put(
              unit,
              new Link(
                  requireNonNull(group.get(known))
                      .toReference
                      .times(known < unit ? pair.mean() : pair.mean().inverse()),
                  "Measured against tracker "
                      + known
                      + ", in "
                      + Text.count(pair.count(), "comparison")
                      + ": uncertainty "
                      + arcseconds(pair.uncertainty(orbits))
                      + ". From minute to minute they differ by "
                      + arcseconds(pair.wander())
                      + " (RMS)."));
          queue.add(unit);
        }
      }
    }
    return group;
  }

  /**
   * The reference's mounting, from all of its group's samples. It also writes what that rests on.
   */
  private Optional<Quaternion> toBody(Map<Integer, Link> group) {
    Quaternion mean = Quaternion.IDENTITY;
    long count = 0;
    double scatter = 0;
    double uncertainty = 0;
    for (Map.Entry<Integer, Link> each : group.entrySet()) {
      MeanRotation own = seen.inOrbitFrame.get(each.getKey());
      if (own != null) {
        count += own.count();
        mean =
            mean.towards(
                own.mean().times(each.getValue().toReference.inverse()),
                (double) own.count() / (double) count);
        scatter = Math.max(scatter, own.scatter());
        uncertainty = Math.max(uncertainty, own.uncertainty(orbits));
      }
    }
    if (count == 0) {
      return Optional.empty();
    }
    comment(
        "Assumed, not measured: the body's mean attitude is the orbit frame's. Any steady roll, pitch or yaw goes into these figures.");
    comment(
        "On that assumption, the uncertainty against the body is "
            + arcseconds(uncertainty)
            + ". The attitude scatters by "
            + arcseconds(scatter)
            + " (RMS).");
    if (scatter > HELD) {
      caution(
          "the spacecraft does not hold the orbit frame, so the body's axes are arbitrary; choose a steady time with --from and --to");
    } else if (orbits < 0.85) {
      caution(
          "the samples span less than an orbit, so yaw steering does not average out, and the body's axes may be degrees off");
    }
    return Optional.of(mean);
  }

  private void entry(int unit, Link link, Quaternion q) {
    if (!link.evidence.isEmpty()) {
      comment(link.evidence);
    }
    text.append(
        String.format(
            Locale.ROOT,
            "  %d: {to_body: [%.12f, %.12f, %.12f, %.12f]}\n",
            unit,
            q.x(),
            q.y(),
            q.z(),
            q.w()));
  }

  private void comment(String words) {
    text.append("  # ").append(words).append('\n');
  }

  private void caution(String words) {
    comment("Caution: " + words + ".");
    warnings.accept(words);
  }

  private static String arcseconds(double radians) {
    return String.format(Locale.ROOT, "%.1f arcseconds", 3600 * Math.toDegrees(radians));
  }
}
