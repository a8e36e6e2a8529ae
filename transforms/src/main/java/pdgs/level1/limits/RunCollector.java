package pdgs.level1.limits;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Limits;
import pdgs.storage.SharedFile;
import pdgs.storage.SpillWriter;

/** Gathers one batch's samples into runs. */
public final class RunCollector {
  /** The most runs of a batch, and rows of a day. */
  public static final int MAX_RUNS = 1_000_000;

  /** The samples of one parameter, table and APID, in the order of level 0. */
  public final class Series {
    private final int number = all.size();
    private @Nullable LimitRun open;
    private boolean isWithin;

    private Series() {}

    public void within() {
      open = null;
      isWithin = true;
    }

    public void out(long time, Limits.Check check, Limits.Side side, double value) {
      Limits.Range range = check.test() instanceof Limits.Range own ? own : null;
      double threshold =
          range == null ? Double.NaN : side == Limits.Side.LOW ? range.low() : range.high();
      if (open != null && open.isLike(check.severity(), side)) {
        open.extend(time, 1, threshold, value);
      } else if (runs.size() < MAX_RUNS) {
        open =
            new LimitRun(
                number,
                time,
                check.severity(),
                side,
                range != null && range.ofRaw(),
                check.after(),
                !isWithin);
        open.threshold = threshold;
        open.extreme = value;
        runs.add(open);
        isWithin = false;
      } else {
        dropped++;
        within();
      }
    }
  }

  private final Map<Runs.Key, Series> all = new LinkedHashMap<>();
  private final List<LimitRun> runs = new ArrayList<>();
  private long dropped;

  public Series series(String table, String parameter, int apid) {
    return all.computeIfAbsent(new Runs.Key(table, parameter, apid), key -> new Series());
  }

  /** Nothing, if no value had limits. */
  public List<Runs> finish(SharedFile file, int day, long order) {
    if (all.isEmpty()) {
      return List.of();
    }
    SpillWriter rows = new SpillWriter();
    runs.forEach(run -> rows.add(0, run.toRow()));
    List<Runs.Seen> seen =
        all.entrySet().stream()
            .map(each -> new Runs.Seen(each.getKey(), each.getValue().isWithin))
            .toList();
    return List.of(new Runs(day, order, seen, rows.finish(file, order).get(0L), dropped));
  }
}
