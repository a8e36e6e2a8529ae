package pdgs.level1.limits;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.mission.layout.Limits;
import pdgs.storage.Scratch;
import pdgs.table.PartWriter;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;
import pdgs.table.Written;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * Joins one day's runs across its batches, and writes those that are long enough as {@code
 * l1_limits}.
 */
public final class LimitTable {
  /** The causes for which violations are not listed. */
  public static final String AT_MIDNIGHT = "at_midnight";

  public static final String TOO_MANY = "too_many";

  /** A series' runs since its last sample within limits. */
  private static final class Streak {
    final List<LimitRun> runs = new ArrayList<>();
    boolean startsDay = true;
  }

  private final Map<Runs.Key, Integer> numbers = new HashMap<>();
  private final List<Runs.Key> keys = new ArrayList<>();
  private final List<Streak> streaks = new ArrayList<>();
  private final List<LimitRun> listed = new ArrayList<>();
  private final Tally tally = new Tally();
  private final int day;
  private int held;

  private LimitTable(int day) {
    this.day = day;
  }

  /** {@code order} is the place of its rows among the day's others. */
  public static Written write(List<Runs> batches, Utc utc, Scratch scratch, long order) {
    LimitTable table = new LimitTable(batches.get(0).day());
    batches.stream().sorted(Comparator.comparingLong(Runs::order)).forEach(table::add);
    table.streaks.forEach(streak -> table.end(streak, true));
    return new Written(PartWriter.alone(table.rows(utc), scratch, table.day, order), table.tally);
  }

  private void add(Runs batch) {
    tally.add(Measure.UNLISTED_VIOLATIONS, day, TOO_MANY, batch.dropped());
    int[] own = batch.series().stream().mapToInt(seen -> number(seen.key())).toArray();
    long[] rows = batch.rows() == null ? new long[0] : batch.rows().rows();
    for (int at = 0; at < rows.length; at += LimitRun.SIZE) {
      add(LimitRun.of(rows, at, own[(int) rows[at]]));
    }
    for (int i = 0; i < own.length; i++) {
      if (batch.series().get(i).endsWithin()) {
        end(streaks.get(own[i]), false);
      }
    }
  }

  private int number(Runs.Key key) {
    if (numbers.putIfAbsent(key, keys.size()) == null) {
      keys.add(key);
      streaks.add(new Streak());
    }
    return requireNonNull(numbers.get(key));
  }

  private void add(LimitRun run) {
    Streak streak = streaks.get(run.series);
    if (!run.follows) {
      end(streak, false);
    }
    LimitRun last = streak.runs.isEmpty() ? null : streak.runs.get(streak.runs.size() - 1);
    if (last != null && last.isLike(run.severity, run.side)) {
      last.extend(run.end, run.samples, run.threshold, run.extreme);
    } else if (held + listed.size() < RunCollector.MAX_RUNS) {
      streak.runs.add(run);
      held++;
    } else {
      tally.add(Measure.UNLISTED_VIOLATIONS, day, TOO_MANY, run.samples);
      end(streak, false);
    }
  }

  /** Violations in a row count together, whatever their sides and severities. */
  private void end(Streak streak, boolean endsDay) {
    long samples = streak.runs.stream().mapToLong(run -> run.samples).sum();
    for (LimitRun run : streak.runs) {
      if (samples >= run.after) {
        listed.add(run);
      } else if ((streak.startsDay || endsDay) && run.start != GpsTime.NONE) {
        tally.add(Measure.UNLISTED_VIOLATIONS, day, AT_MIDNIGHT, run.samples);
      }
    }
    held -= streak.runs.size();
    streak.runs.clear();
    streak.startsDay = false;
  }

  private TableWriter rows(Utc utc) {
    TableWriter table = new TableWriter(Table.fixed("l1_limits"));
    TimeColumns time = new TimeColumns(table, utc);
    Comparator<Runs.Key> byName =
        Comparator.comparing(Runs.Key::table)
            .thenComparing(Runs.Key::parameter)
            .thenComparingInt(Runs.Key::apid);
    listed.sort(
        Comparator.<LimitRun>comparingLong(run -> run.start)
            .thenComparing(run -> keys.get(run.series), byName));
    for (LimitRun run : listed) {
      Runs.Key key = keys.get(run.series);
      time.add(run.start);
      table.number("end_gps_ns").addUnless(run.end, GpsTime.NONE);
      table.number("apid").add(key.apid());
      table.text("tm_table").add(key.table());
      table.text("parameter").add(key.parameter());
      table.text("severity").add(run.severity.label());
      table.text("side").add(Text.lower(run.side.name()));
      if (run.side == Limits.Side.STATUS) {
        table.number("threshold").addNull();
      } else {
        table.number("threshold").addDouble(run.threshold);
      }
      table.number("extreme").addDouble(run.extreme);
      table.number("samples").add(run.samples);
      table.number("is_raw").add(run.isRaw ? 1 : 0);
      table.endRow();
      tally.add(Measure.OUT_OF_LIMITS, day, run.severity.label() + " " + key.parameter(), 1);
    }
    return table;
  }
}
