package pdgs.jobs.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.flight.screening.OutlierReason;
import pdgs.level1.join.SampleCollector;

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

  List<String> warnings(long solutions) {
    List<String> warnings = new ArrayList<>();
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
    if (tally.total(Measure.STRAINED_ATTITUDES) > 0) {
      warnings.add(
          "in "
              + Text.count(tally.total(Measure.STRAINED_ATTITUDES), "row")
              + " of l1_attitude the trackers disagree by more than their noise; see tracker_angle, and check star_trackers");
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
            : "");
  }
}
