package pdgs.jobs.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.CRC32C;
import pdgs.jobs.manifest.ApidSum;
import pdgs.level0.index.Withdrawn;
import pdgs.storage.Location;
import pdgs.table.TableReader;
import pdgs.time.GpsTime;

/**
 * Finds which of a day's packets, among those that name a store being withdrawn, another store gave
 * too. A row names only one source, so the evidence is the {@link ApidSum}s of the gone store. They
 * must be exactly those of its own rows, and of all that some other stores have in its span.
 */
final class SharedPackets {
  /** Beyond this many other stores in one span, their combinations are not tried. */
  private static final int MAX_OTHERS = 12;

  /**
   * A correction of the clock since a store's sums were taken has moved its packets less than this.
   */
  private static final long SLACK = 600 * GpsTime.SECOND;

  /** Another store of the day. */
  record Giver(String name, Map<Integer, ApidSum> sums) {}

  /** One APID of such a store, and the rows that may be its packets. */
  private static final class Trial {
    final String store;
    final ApidSum sum;
    final Withdrawn.Shared span;
    final Withdrawn.Shared vicinity;

    /** By source: the rows, and the sum of their CRCs. */
    final Map<String, long[]> rows = new TreeMap<>();

    boolean isNearWithdrawn;

    Trial(String store, int apid, ApidSum sum) {
      this.store = store;
      this.sum = sum;
      span = new Withdrawn.Shared(apid, sum.first(), sum.last());
      vicinity =
          new Withdrawn.Shared(
              apid, Math.max(sum.first(), Long.MIN_VALUE + SLACK) - SLACK, sum.last() + SLACK);
    }
  }

  private static final String WITHDRAWN = "";

  final List<Withdrawn.Shared> shared = new ArrayList<>();

  /** The stores of which the evidence does not decide. */
  final Set<String> undecided = new TreeSet<>();

  /** {@code names} are the sources whose rows are to go. */
  SharedPackets(List<Location> packets, Set<String> names, List<Giver> others) {
    Map<Integer, List<Trial>> trials = new HashMap<>();
    others.forEach(
        store ->
            store.sums.forEach(
                (apid, sum) ->
                    trials
                        .computeIfAbsent(apid, key -> new ArrayList<>())
                        .add(new Trial(store.name, apid, sum))));
    if (!trials.isEmpty()) {
      packets.forEach(file -> add(file, names, trials));
    }
    trials.values().stream()
        .flatMap(List::stream)
        .filter(trial -> trial.isNearWithdrawn)
        .forEach(this::decide);
  }

  private static void add(Location file, Set<String> names, Map<Integer, List<Trial>> trials) {
    CRC32C crc = new CRC32C();
    try (TableReader row =
        new TableReader(file, List.of("apid", "gps_ns", "source_file", "packet"))) {
      while (row.next()) {
        int apid = row.getInt(0);
        long time = row.isNull(1) ? GpsTime.NONE : row.getLong(1);
        String source = new String(row.getBytes(2), UTF_8);
        source = names.contains(source) ? WITHDRAWN : source;
        crc.reset();
        crc.update(row.getBytes(3));
        for (Trial trial : trials.getOrDefault(apid, List.of())) {
          trial.isNearWithdrawn |= source.equals(WITHDRAWN) && trial.vicinity.holds(apid, time);
          if (source.equals(trial.store) || trial.span.holds(apid, time)) {
            long[] sum = trial.rows.computeIfAbsent(source, key -> new long[2]);
            sum[0]++;
            sum[1] += crc.getValue();
          }
        }
      }
    }
  }

  private void decide(Trial trial) {
    List<Map.Entry<String, long[]>> sources = List.copyOf(trial.rows.entrySet());
    for (int chosen = 1; sources.size() <= MAX_OTHERS && chosen < 1 << sources.size(); chosen++) {
      long rows = 0;
      long crcs = 0;
      boolean withWithdrawn = false;
      for (int i = 0; i < sources.size(); i++) {
        if ((chosen >> i & 1) != 0) {
          rows += sources.get(i).getValue()[0];
          crcs += sources.get(i).getValue()[1];
          withWithdrawn |= sources.get(i).getKey().equals(WITHDRAWN);
        }
      }
      if (rows == trial.sum.packets() && crcs == trial.sum.crcs()) {
        if (withWithdrawn) {
          shared.add(trial.span);
        }
        return;
      }
    }
    undecided.add(trial.store);
  }
}
