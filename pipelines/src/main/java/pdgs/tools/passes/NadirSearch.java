package pdgs.tools.passes;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import pdgs.base.Text;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.TableReader;
import pdgs.time.GpsTime;
import pdgs.tools.locate.PublishedOrbit;

/** Finds the nadir's passes from {@code l1_orbit} and its bridges, a day to each task. */
final class NadirSearch {
  /**
   * A curve through solutions this far apart is good to a centimetre, so those between are passed
   * over.
   */
  private static final long STEP = 20 * GpsTime.SECOND;

  /** A longer step between solutions is an outage, unless level 1 has bridged it. */
  static final long LONGEST_STEP = 90 * GpsTime.SECOND;

  private static final int DAYS_AT_ONCE = 16;
  private static final List<String> STATE = List.of("gps_ns", "x", "y", "z", "vx", "vy", "vz");

  private final ProductTree products;
  private final List<Area> areas;
  private int outages;
  private long unknownNs;

  NadirSearch(ProductTree products, List<Area> areas) {
    this.products = products;
    this.areas = areas;
  }

  List<Pass> run(List<LocalDate> days) {
    List<Pass> parts = new ArrayList<>();
    List<NadirTrack.Node> open = new ArrayList<>();
    boolean startsCut = true;
    for (int first = 0; first < days.size(); first += DAYS_AT_ONCE) {
      List<NadirTrack> tracks = new ArrayList<>();
      for (List<NadirTrack.Node> day :
          days.subList(first, Math.min(days.size(), first + DAYS_AT_ONCE)).parallelStream()
              .map(this::read)
              .toList()) {
        for (int i = 0; i < day.size(); i++) {
          NadirTrack.Node node = day.get(i);
          long step = open.isEmpty() ? 0 : node.time() - open.get(open.size() - 1).time();
          if (step > LONGEST_STEP) {
            outages++;
            unknownNs += step;
            close(open, startsCut, true, tracks);
            open = new ArrayList<>();
            startsCut = true;
          } else if (i == 0 && open.size() > 1) {
            close(open, startsCut, false, tracks);
            open = new ArrayList<>(List.of(open.get(open.size() - 1)));
            startsCut = false;
          }
          open.add(node);
        }
      }
      if (first + DAYS_AT_ONCE >= days.size()) {
        close(open, startsCut, true, tracks);
      }
      parts.addAll(
          tracks.parallelStream()
              .flatMap(
                  track ->
                      IntStream.range(0, areas.size())
                          .boxed()
                          .flatMap(i -> track.passes(areas.get(i), i).stream()))
              .toList());
    }
    return Pass.joined(parts.stream(), 0);
  }

  private static void close(
      List<NadirTrack.Node> nodes, boolean startsCut, boolean endsCut, List<NadirTrack> tracks) {
    if (nodes.size() > 1) {
      tracks.add(new NadirTrack(nodes, startsCut, endsCut));
    }
  }

  /** What the last run could not see. */
  Optional<String> warning() {
    return outages == 0
        ? Optional.empty()
        : Optional.of(
            "warning: the orbit is unknown for "
                + Text.count(unknownNs / GpsTime.SECOND, "second")
                + ", in "
                + Text.count(outages, "outage")
                + "; passes then are missing or not complete");
  }

  private List<NadirTrack.Node> read(LocalDate day) {
    SortedMap<Long, NadirTrack.Node> nodes = new TreeMap<>();
    products.files("l1_orbit_bridge", day).forEach(file -> read(file, row -> true, nodes));
    products.files("l1_orbit", day).forEach(file -> read(file, thinned(file)::get, nodes));
    return List.copyOf(nodes.values());
  }

  private static void read(Location file, IntPredicate wanted, Map<Long, NadirTrack.Node> nodes) {
    try (TableReader row = new TableReader(file, STATE)) {
      for (int i = 0; row.next(); i++) {
        if (wanted.test(i)) {
          nodes.put(row.getLong(0), new NadirTrack.Node(row.getLong(0), PublishedOrbit.state(row)));
        }
      }
    }
  }

  /** The sound rows that are needed: the first and last, and each that keeps a step short. */
  private static BitSet thinned(Location file) {
    BitSet kept = new BitSet();
    try (TableReader row = new TableReader(file, List.of("gps_ns", "outlier"))) {
      int last = -1;
      long lastTime = 0;
      long keptTime = 0;
      for (int i = 0; row.next(); i++) {
        if (!row.getBoolean(1)) {
          long time = row.getLong(0);
          if (last >= 0 && (kept.isEmpty() || time - keptTime > STEP)) {
            kept.set(last);
            keptTime = lastTime;
          }
          last = i;
          lastTime = time;
        }
      }
      if (last >= 0) {
        kept.set(last);
      }
    }
    return kept;
  }
}
