package pdgs.jobs.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.jobs.job.Job;
import pdgs.products.StagedProducts;

/** What a run's counts show that its user should know. */
record Warnings(Job job, StagedProducts products) {
  /** Warnings of one kind beyond this many are only counted. */
  private static final int MAX_LISTED = 10;

  private long total(Measure measure) {
    return products.tally().total(measure);
  }

  List<String> all() {
    Tally tally = products.tally();
    List<String> warnings = new ArrayList<>(DefinitionWarnings.of(job.mission().mission()));
    if (job.force() && total(Measure.WITHDRAWN) > 0) {
      warnings.add(
          "--force has withdrawn " + Text.count(total(Measure.WITHDRAWN), "published packet"));
    }
    if (total(Measure.CORRECTED) > 0) {
      warnings.add(
          "level 0 has lost "
              + Text.count(total(Measure.CORRECTED), "packet")
              + " that an earlier reading found in the same stores, and this one does not; unless a store's zeros have been filled in, check --mission and any --format");
    }
    if (total(Measure.UNREADABLE) > 0) {
      warnings.add(
          job.mission().name()
              + " cannot read "
              + Text.count(total(Measure.UNREADABLE), "published packet")
              + "; they stay in level 0 as they were");
    }
    if (job.mission().mission().clockIsNominal() && !products.files().isEmpty()) {
      warnings.add(
          "the on-board clock runs free, so times from its nominal epoch can be minutes off; give its kernel with --clock");
    }
    warnings.addAll(ClockWarnings.of(job.mission(), products));
    if (job.mission().mission().starTrackers().isEmpty() && total(Measure.POSITIONS) > 0) {
      warnings.add(
          "l1_attitude is skipped: the mission gives no mounting of the trackers; add star_trackers to a mission file, which 'pdgs align' prints from these products");
    }
    warnings.addAll(
        new Level1Counts(tally)
            .warnings(
                job.mission().mission(),
                products.files().stream()
                    .filter(file -> file.table().equals("l1_orbit"))
                    .mapToLong(file -> file.rows())
                    .sum()));
    warnings.addAll(
        new FootprintCounts(tally)
            .warnings(
                job.mission().mission(),
                products.files().stream().map(file -> file.table()).collect(Collectors.toSet())));
    warnings.addAll(new LimitCounts(tally).warnings());
    warnings.addAll(new GapCounts(tally).habitWarnings());
    if (total(Measure.UNKNOWN_BREAKS) > 0) {
      warnings.add(
          "l0_gaps has "
              + Text.count(total(Measure.UNKNOWN_BREAKS), "break")
              + " of unknown kind; any packets lost there are not counted as missing");
    }
    EarthOrientation eop = job.level1().earthOrientation();
    products.files().stream()
        .filter(
            file ->
                file.table().equals("l1_orbit") && !eop.name().isEmpty() && !eop.covers(file.day()))
        .findFirst()
        .ifPresent(
            file ->
                warnings.add(
                    eop.name() + " does not cover " + file.date() + "; on such days UT1 = UTC"));
    SortedMap<String, Long> strays = tally.bySubject(Measure.INPUT_BYTES);
    strays.keySet().removeAll(tally.bySubject(Measure.FOUND_PACKETS).keySet());
    // A product's header is all framing, and is not meant to hold any.
    Map<String, Long> framing = tally.bySubject(Measure.FRAMING_BYTES);
    strays.entrySet().removeAll(framing.entrySet());
    list(
        strays,
        warnings,
        (name, bytes) ->
            name
                + " holds no "
                + job.mission().name()
                + " packet; its "
                + Text.count(bytes - framing.getOrDefault(name, 0L), "byte")
                + (framing.getOrDefault(name, 0L) > 0 ? " besides framing" : "")
                + " went to l0_rejects");
    list(tally.bySubject(Measure.NOTES), warnings, (note, count) -> note);
    list(
        tally.bySubject(Measure.MISMATCHES),
        warnings,
        (cause, count) -> Text.count(count, "packet") + " stayed in level 0, not fitting " + cause);
    list(
        tally.bySubject(Measure.SHARED_PACKETS),
        warnings,
        (tables, count) ->
            "two containers match "
                + Text.count(count, "packet")
                + ", so "
                + tables
                + " both have rows of those");
    list(
        tally.bySubject(Measure.UNJOINED_SEGMENTS),
        warnings,
        (table, batches) ->
            table
                + " takes segments of groups for whole records, so its rows may be wrong; give its layout or definition 'segments: join', or 'segments: whole' if that is right");
    list(
        tally.bySubject(Measure.INCOMPLETE_GROUPS),
        warnings,
        (apid, count) ->
            "APID "
                + apid
                + " has "
                + Text.count(count, "incomplete group")
                + " of segments, which stayed in level 0");
    SortedMap<String, Long> trailing = tally.bySubject(Measure.TRAILING_BYTES);
    list(
        tally.bySubject(Measure.LONG_PACKETS),
        warnings,
        (table, count) ->
            table
                + " has "
                + Text.count(count, "row")
                + " from packets that go on after their last field, by "
                + Text.count(trailing.getOrDefault(table, 0L), "byte")
                + " in all; l0_packets has those");
    list(
        tally.bySubject(Measure.INVALID_TIMES),
        warnings,
        (apid, count) ->
            "APID "
                + apid
                + " has "
                + Text.count(count, "packet")
                + " with an impossible time code, kept as untimed");
    list(
        tally.bySubject(Measure.UNNAMED_VALUES),
        warnings,
        (column, count) -> column + " has " + Text.count(count, "value") + " with no known name");
    list(
        tally.bySubject(Measure.INCOMPLETE_ITEMS),
        warnings,
        (table, count) ->
            table + " has " + Text.count(count, "incomplete item") + "; see its missing_ranges");
    if (!job.mission().mission().catalogue().types().isEmpty()) {
      list(
          tally.bySubject(Measure.NO_LAYOUT),
          warnings,
          (what, count) ->
              Text.count(count, "packet")
                  + " of "
                  + what
                  + " stayed in level 0: no layout matches");
    }
    return warnings;
  }

  private static void list(
      SortedMap<String, Long> counts,
      List<String> warnings,
      BiFunction<String, Long, String> wording) {
    counts.entrySet().stream()
        .limit(MAX_LISTED)
        .forEach(entry -> warnings.add(wording.apply(entry.getKey(), entry.getValue())));
    if (counts.size() > MAX_LISTED) {
      warnings.add(
          "and " + (counts.size() - MAX_LISTED) + " more of that kind; --json lists them all");
    }
  }
}
