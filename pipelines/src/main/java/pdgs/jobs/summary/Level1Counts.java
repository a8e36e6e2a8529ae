package pdgs.jobs.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.flight.screening.OutlierReason;
import pdgs.level1.join.ClockSpells;
import pdgs.level1.join.SampleCollector;
import pdgs.level1.join.TrackerDifference;
import pdgs.level1.join.WindowJoiner;
import pdgs.mission.Mission;

/** What level 1 did not believe, and why. */
record Level1Counts(Tally tally) {
  /** The samples dropped as invalid, for a line of the summary; empty if there are none. */
  String invalid() {
    return Stream.of(
            counted(Measure.INVALID_SOLUTIONS, "solution"),
            counted(Measure.INVALID_ATTITUDES, "attitude sample"))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(", "));
  }

  private Optional<String> counted(Measure measure, String noun) {
    // A cause can be a field's name, and "60 valid" would say the opposite.
    boolean invalid = measure == Measure.INVALID_SOLUTIONS || measure == Measure.INVALID_ATTITUDES;
    String format = invalid ? "%,d by %s" : "%,d %s";
    return tally.total(measure) == 0
        ? Optional.empty()
        : Optional.of(
            tally.bySubject(measure).entrySet().stream()
                .map(entry -> String.format(Locale.ROOT, format, entry.getValue(), entry.getKey()))
                .collect(
                    Collectors.joining(", ", Text.count(tally.total(measure), noun) + " (", ")")));
  }

  private long seconds(ClockSpells.Spell spell) {
    return tally.bySubject(Measure.CLOCK_SECONDS).getOrDefault(spell.label(), 0L);
  }

  /**
   * For how long a clock was not known to be in step, for a line of the summary; empty if it always
   * was.
   */
  String clock() {
    return Stream.of(ClockSpells.Spell.values())
        .filter(spell -> seconds(spell) > 0)
        .map(spell -> String.format(Locale.ROOT, "%,d s %s", seconds(spell), spell.words()))
        .collect(Collectors.joining(", "));
  }

  private List<String> clockWarnings() {
    List<String> warnings = new ArrayList<>();
    long correlated = seconds(ClockSpells.Spell.CORRELATED);
    long free = seconds(ClockSpells.Spell.FREE);
    if (correlated + free > 0) {
      warnings.add(
          "the on-board clock was not synchronised with GPS time for "
              + Text.count(correlated + free, "second")
              + "; "
              + (free == 0
                  ? "its offset is measured, and level 1 is corrected"
                  : "for "
                      + Text.count(free, "second")
                      + " its offset is unknown, and level 1 claims no accuracy")
              + "; see time_status");
    }
    if (seconds(ClockSpells.Spell.UNIT_FREE) > 0) {
      warnings.add(
          "a tracker or instrument was not synchronised with the computer for "
              + Text.count(seconds(ClockSpells.Spell.UNIT_FREE), "second")
              + "; level 1 claims no accuracy for its samples; see time_status");
    }
    return warnings;
  }

  private List<String> fusionWarnings(Mission mission) {
    List<String> warnings = new ArrayList<>();
    // A minute's mean is far better than a sample, so twice a sample's noise is beyond doubt.
    double clear =
        2
            * mission.starTrackers().values().stream()
                .flatMap(List::stream)
                .flatMap(tracker -> tracker.noise().stream())
                .max(Double::compare)
                .orElse(0.0);
    for (TrackerDifference pair : TrackerDifference.of(tally)) {
      if (pair.steady() > clear && pair.steady() > 3 * pair.bend()) {
        warnings.add(
            "trackers "
                + pair.pair()
                + " have a steady disagreement of "
                + Math.round(pair.steady())
                + " arcseconds"
                + (pair.bend() > clear
                    ? ", and bend by " + Math.round(pair.bend()) + " (RMS) about that"
                    : "")
                + ", which is in attitude_error; 'pdgs align' gives a better mounting");
      } else if (Math.max(pair.steady(), pair.bend()) > clear) {
        warnings.add(
            "trackers "
                + pair.pair()
                + " bend against each other by "
                + Math.round(pair.bend())
                + " arcseconds (RMS) about a mean of "
                + Math.round(pair.steady())
                + ", which is in attitude_error");
      }
    }
    Map<String, Long> unused = tally.bySubject(Measure.UNUSED_ATTITUDES);
    long unspanned = unused.getOrDefault(WindowJoiner.UNSPANNED, 0L);
    if (unspanned > tally.total(Measure.POSITIONS) / 10) {
      warnings.add(
          "l1_attitude cannot interpolate around "
              + Text.count(unspanned, "attitude sample")
              + ", too far from the next; raise attitude.max_gap");
    }
    if (unused.containsKey(WindowJoiner.UNMOUNTED)) {
      warnings.add(
          "l1_attitude leaves out "
              + Text.count(unused.get(WindowJoiner.UNMOUNTED), "attitude sample")
              + " outside the periods of star_trackers; check valid_from and valid_until");
    }
    return warnings;
  }

  List<String> warnings(Mission mission, long solutions) {
    List<String> warnings = clockWarnings();
    counted(Measure.ORBIT_OUTLIERS, "solution")
        .ifPresent(
            count -> warnings.add(outliers("l1_orbit", count, Measure.ORBIT_OUTLIERS, "orbit")));
    counted(Measure.ATTITUDE_OUTLIERS, "sample")
        .ifPresent(
            count ->
                warnings.add(
                    outliers("l1_attitude_orbit", count, Measure.ATTITUDE_OUTLIERS, "attitude")));
    counted(Measure.INVALID_SOLUTIONS, "solution")
        .filter(count -> tally.total(Measure.INVALID_SOLUTIONS) > solutions)
        .ifPresent(
            count -> warnings.add("l1_orbit leaves out most of its input as invalid: " + count));
    counted(Measure.INVALID_ATTITUDES, "sample")
        .filter(count -> tally.total(Measure.INVALID_ATTITUDES) > tally.total(Measure.POSITIONS))
        .ifPresent(
            count ->
                warnings.add(
                    "l1_attitude_orbit leaves out most of its input as invalid: " + count));
    Long norms = tally.bySubject(Measure.INVALID_ATTITUDES).get(SampleCollector.NORM);
    if (norms != null) {
      warnings.add(
          "the norm is not 1 in "
              + Text.count(norms, "quaternion")
              + ", left out as invalid; if the fields' scale is rounded, raise attitude.norm_tolerance");
    }
    warnings.addAll(fusionWarnings(mission));
    if (tally.total(Measure.STRAINED_ATTITUDES) > 0) {
      warnings.add(
          "in "
              + Text.count(tally.total(Measure.STRAINED_ATTITUDES), "row")
              + " of l1_attitude the trackers disagree suddenly by more than their noise; see tracker_angle");
    }
    if (tally.total(Measure.UNCOUNTED_ORBITS) > 0) {
      warnings.add(
          "orbit_number is null in "
              + Text.count(tally.total(Measure.UNCOUNTED_ORBITS), "row")
              + " of l1_orbit that are too far from orbit_number.reference, or do not fit it; give a nearer one, whose node_time is an ascending node's");
    }
    if (tally.total(Measure.ASSUMED_MANOEUVRES) > 0) {
      warnings.add(
          "a manoeuvre is assumed in "
              + Text.count(tally.total(Measure.ASSUMED_MANOEUVRES), "bridged outage")
              + ", whose sides do not meet; if there was none, one side is wrong by more than its position_error");
    }
    return warnings;
  }

  private String outliers(String table, String count, Measure measure, String key) {
    Set<String> reasons = tally.bySubject(measure).keySet();
    return table
        + " has "
        + count
        + " marked as outlier, and not used"
        + (reasons.contains(OutlierReason.TIME.label())
            ? "; if packets come long after their samples, raise " + key + ".max_delay"
            : "")
        + (measure == Measure.ORBIT_OUTLIERS && reasons.contains(OutlierReason.DRIFT.label())
            ? "; if the receiver is always this rough, raise orbit.max_residual"
            : "")
        + (measure == Measure.ATTITUDE_OUTLIERS && reasons.contains(OutlierReason.CONFLICT.label())
            ? "; if trackers always conflict, check star_trackers"
            : "")
        + (measure == Measure.ATTITUDE_OUTLIERS
                && seconds(ClockSpells.Spell.FREE) == 0
                && (reasons.contains(OutlierReason.CONFLICT.label())
                    || reasons.contains(OutlierReason.JUMP.label()))
            ? "; if the spacecraft slewed, raise attitude.max_acceleration"
            : "");
  }
}
