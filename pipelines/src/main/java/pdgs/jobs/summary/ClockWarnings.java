package pdgs.jobs.summary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.mission.file.MissionSource;
import pdgs.products.StagedProducts;
import pdgs.table.Partition;
import pdgs.time.ClockKernel;
import pdgs.time.ClockKernel.Doubt;
import pdgs.time.Utc;

/**
 * Where the clock kernel or the leap seconds cannot vouch for a run's times.
 *
 * @param days those with products, in order
 */
record ClockWarnings(Utc utc, List<LocalDate> days) {
  /** An error of one in ten million in the last rate comes to a quarter of a second by then. */
  private static final int TRUSTED_DAYS = 30;

  static List<String> of(MissionSource mission, StagedProducts products) {
    ClockWarnings run =
        new ClockWarnings(
            mission.utc(),
            products.byDay().keySet().stream()
                .filter(day -> !day.equals(Partition.UNDATED))
                .toList());
    List<String> warnings = new ArrayList<>();
    if (mission.mission().clock() instanceof ClockKernel kernel) {
      if (products.tally().total(Measure.INVALID_TIMES) > 0) {
        warnings.add(
            kernel.name()
                + " gives no time for a reading outside its partitions or before its first row; is it this clock's kernel?");
      }
      run.unit(kernel).ifPresent(warnings::add);
      run.prediction(kernel).ifPresent(warnings::add);
      run.overlap(kernel).ifPresent(warnings::add);
      run.oddRate(kernel).ifPresent(warnings::add);
    }
    run.leapSeconds().ifPresent(warnings::add);
    return warnings;
  }

  private Optional<String> unit(ClockKernel kernel) {
    return days.isEmpty() || Math.abs(kernel.usualRate() - 1) < 0.01
        ? Optional.empty()
        : Optional.of(
            kernel.name()
                + " counts in units of "
                + new BigDecimal(kernel.usualRate(), new MathContext(4))
                    .stripTrailingZeros()
                    .toPlainString()
                + " s; each whole second of a time code is taken as one of those");
  }

  private Optional<String> prediction(ClockKernel kernel) {
    int last = utc.day(kernel.lastRow());
    return firstFrom(LocalDate.ofEpochDay(last).plusDays(TRUSTED_DAYS + 1))
        .map(
            day ->
                "times on "
                    + day
                    + " lie "
                    + Text.count(day.toEpochDay() - last, "day")
                    + " past the last row of "
                    + kernel.name()
                    + ", of "
                    + LocalDate.ofEpochDay(last)
                    + ", and are extrapolated; get a newer clock kernel");
  }

  private Optional<String> overlap(ClockKernel kernel) {
    return first(
        kernel::overlap,
        (span, doubt) ->
            "any readings timed "
                + span
                + " could also be of partition "
                + doubt.partition()
                + " of "
                + kernel.name()
                + "; the earliest partition is taken, unless the mission file gives clock.partition");
  }

  private Optional<String> oddRate(ClockKernel kernel) {
    return first(
        kernel::oddRate,
        (span, doubt) ->
            "any times "
                + span
                + " come from a row of "
                + kernel.name()
                + " with an odd rate; the clock may have jumped there");
  }

  /** Words the first doubt that touches a day, with the part of the day that it covers. */
  private Optional<String> first(
      BiFunction<Long, Long, Optional<Doubt>> doubts, BiFunction<String, Doubt, String> wording) {
    for (LocalDate day : days) {
      long start = utc.startOf(day.toEpochDay());
      long end = utc.startOf(day.toEpochDay() + 1);
      Doubt doubt = doubts.apply(start, end).orElse(null);
      if (doubt != null) {
        return Optional.of(
            wording.apply(
                "from "
                    + utc.text(Math.max(start, doubt.from()))
                    + " to "
                    + utc.text(
                        Math.min(
                            utc.startOf(days.get(days.size() - 1).toEpochDay() + 1), doubt.to())),
                doubt));
      }
    }
    return Optional.empty();
  }

  private Optional<String> leapSeconds() {
    Utc.Expiry expiry = utc.expiry();
    if (expiry == null) {
      // Steps that the built-in table lacks show a newer file, which its user keeps current.
      return firstFrom(Utc.BUILT_IN_UNTIL)
          .filter(day -> utc.equals(Utc.BUILT_IN))
          .map(
              day ->
                  "leap seconds are known only up to "
                      + Utc.BUILT_IN_UNTIL
                      + ", so UTC on "
                      + day
                      + " could be whole seconds off; give a current leap-seconds.list with --leap-seconds");
    }
    Optional<LocalDate> late = firstFrom(expiry.date());
    boolean expired = !LocalDate.now(ZoneOffset.UTC).isBefore(expiry.date());
    if (late.isEmpty() && (!expired || days.isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        expiry.file()
            + (expired ? " expired on " : " expires on ")
            + expiry.date()
            + late.map(day -> ", so UTC on " + day + " could be whole seconds off")
                .orElse(", which is after every time of this run")
            + "; get a current leap-second file");
  }

  private Optional<LocalDate> firstFrom(LocalDate from) {
    return days.stream().filter(day -> !day.isBefore(from)).findFirst();
  }
}
