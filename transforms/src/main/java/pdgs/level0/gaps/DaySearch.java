package pdgs.level0.gaps;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.level0.gaps.CounterRuns.Role;

/**
 * Finds one day's gaps some runs at a time, so that a break at every packet still takes little
 * memory. Nearly every day is done in one step.
 */
final class DaySearch {
  private static final int AT_ONCE = 1 << 16;

  /** The runs that a step sees beyond its own. */
  private static final int LOOKAHEAD = 1 << 12;

  private record Cursor(CounterRun run, RunReader rest) {}

  private final int day;
  private final Tally tally;
  private final PriorityQueue<Cursor> cursors =
      new PriorityQueue<>(Comparator.comparing(Cursor::run, CounterRun.ORDER));
  private final List<CounterRun> margins = new ArrayList<>();
  private final List<Stray> strays = new ArrayList<>();

  /** Takes all that is for one day, and will count its gaps and habits in the tally. */
  DaySearch(List<CounterRuns> ofDay, Tally tally) {
    this.day = ofDay.get(0).day();
    this.tally = tally;
    ofDay.stream()
        .filter(runs -> runs.role() == Role.OWN)
        .collect(groupingBy(CounterRuns::apid))
        .values()
        .forEach(batches -> advance(new RunReader(batches)));
    ofDay.stream().filter(runs -> runs.role() != Role.OWN).forEach(this::readAll);
    margins.sort(CounterRun.ORDER);
    strays.sort(Comparator.comparing(Stray::run, CounterRun.ORDER));
    strays.removeIf(
        stray ->
            margins.stream()
                .anyMatch(
                    run -> run.apid() == stray.run().apid() && run.day() == stray.run().day()));
  }

  private void readAll(CounterRuns runs) {
    RunReader reader = new RunReader(List.of(runs));
    for (CounterRun run = reader.next(); run != null; run = reader.next()) {
      if (runs.role() == Role.MARGIN) {
        margins.add(run);
      } else {
        strays.add(new Stray(run, runs.role() == Role.NEAREST));
      }
    }
  }

  private void advance(RunReader reader) {
    CounterRun run = reader.next();
    if (run != null) {
      cursors.add(new Cursor(run, reader));
    }
  }

  /** Gives each step's gaps, by time and then APID. */
  void run(Consumer<List<Gap>> found) {
    List<CounterRun> before = margins.stream().filter(run -> run.day() < day).toList();
    List<CounterRun> after = margins.stream().filter(run -> run.day() > day).toList();
    Tails tails = new Tails();
    before.forEach(tails::add);
    List<CounterRun> ahead = new ArrayList<>();
    while (!cursors.isEmpty()) {
      while (!cursors.isEmpty() && ahead.size() < AT_ONCE + LOOKAHEAD) {
        Cursor cursor = cursors.remove();
        ahead.add(cursor.run);
        advance(cursor.rest);
      }
      List<CounterRun> own = cursors.isEmpty() ? ahead : ahead.subList(0, AT_ONCE);
      List<CounterRun> seen = new ArrayList<>(before);
      seen.addAll(ahead);
      seen.addAll(cursors.isEmpty() ? after : List.of());
      found.accept(search(seen, own.get(0), own.get(own.size() - 1)));
      own.forEach(tails::add);
      own.clear();
      before = tails.runs();
    }
  }

  private List<Gap> search(List<CounterRun> seen, CounterRun first, CounterRun last) {
    List<Gap> gaps =
        new CounterSorter(seen, strays, (habit, apid) -> habit.note(tally, day, apid))
            .gaps().stream()
                .filter(
                    gap ->
                        CounterRun.ORDER.compare(gap.after(), first) >= 0
                            && CounterRun.ORDER.compare(gap.after(), last) <= 0)
                .sorted(
                    Comparator.comparing(
                        Gap::after,
                        Comparator.comparingLong(CounterRun::firstTime)
                            .thenComparingInt(CounterRun::apid)
                            .thenComparingLong(CounterRun::position)))
                .toList();
    for (Gap gap : gaps) {
      String apid = Integer.toString(gap.after().apid());
      tally.add(gap.kind().measure(), day, apid, 1);
      tally.add(Measure.MISSING_PACKETS, day, apid, gap.missing());
    }
    return gaps;
  }
}
