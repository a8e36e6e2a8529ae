package pdgs.flight.clock;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pdgs.time.GpsTime;

/**
 * The offset of the computer's clock at any stamp.
 *
 * <p>A navigation packet's stamp is ahead of its solution's time by the packet's delay plus that
 * offset. The delay is learnt while the clock is in step, which leaves the offset while it is not.
 */
public final class ComputerClock {
  /** One that nothing says is out of step. */
  public static final ComputerClock IN_STEP =
      new ComputerClock(ClockOffset.SYNCHRONISED, new ClockReports(new long[0]));

  /** One that is never in step. */
  public static final ComputerClock FREE =
      new ComputerClock(ClockOffset.FREE, new ClockReports(new long[0]));

  /** The offset is not carried across a longer time with no reading. */
  private static final long LONGEST_GAP = 300 * GpsTime.SECOND;

  /**
   * How far from a stamp a reading can matter. A report can from {@link ClockReports#NEAR} further.
   */
  public static final long MARGIN =
      LONGEST_GAP + ClockOffset.LARGEST + ReceiverDelay.REACH + ReceiverDelay.SPAN;

  /** A change of over this many seconds, beyond any drift, is a step. */
  private static final double STEP = 0.02;

  /** Units take up a step at their next pulse. */
  private static final long FOLLOWING = GpsTime.SECOND;

  /** The offset when a navigation packet was made. */
  private record Node(long stamp, long offset, double error) {
    long time() {
      return stamp - offset;
    }

    boolean leadsTo(Node next) {
      return Math.abs(next.offset - offset)
          <= STEP * 1e9 + LagCurve.FASTEST_DRIFT * (double) (next.time() - time());
    }
  }

  /**
   * Nothing says when the offset changed between two nodes, so the bound takes in all of the
   * change.
   */
  private record Span(Node from, Node to) {
    ClockOffset at(long stamp) {
      double share = (double) (stamp - from.stamp) / (double) Math.max(1, to.stamp - from.stamp);
      long change = to.offset - from.offset;
      return new ClockOffset(
          TimeStatus.CORRELATED,
          from.offset + Math.round(share * (double) change),
          Math.max(from.error, to.error) + Math.abs(change) / 1e9);
    }
  }

  private final ClockOffset usual;
  private final ClockReports reports;

  /** By their first stamps. */
  private final NavigableMap<Long, Span> spans = new TreeMap<>();

  /**
   * The first and last of the stamps that may be from either side of a step. They do not overlap.
   */
  private final NavigableMap<Long, Long> steps = new TreeMap<>();

  private ComputerClock(ClockOffset usual, ClockReports reports) {
    this.usual = usual;
    this.reports = reports;
  }

  /**
   * Correlates the clock wherever its reports put it in doubt.
   *
   * @param readings in order of time
   * @param delay the least and the most that the packets' mean delay is, in seconds; or empty to
   *     learn it
   */
  public ComputerClock(ClockReports reports, List<ClockReading> readings, List<Double> delay) {
    this(ClockOffset.SYNCHRONISED, reports);
    List<Node> nodes = new ArrayList<>();
    readings.stream()
        .collect(Collectors.groupingBy(ClockReading::unit, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(ofUnit -> measure(ofUnit, delay, nodes));
    nodes.sort(Comparator.comparingLong(Node::time));
    Deque<Node> beforeRises = new ArrayDeque<>();
    for (int i = 1; i < nodes.size(); i++) {
      Node from = nodes.get(i - 1);
      Node to = nodes.get(i);
      beforeRises.removeIf(node -> to.time() - node.time() > LONGEST_GAP);
      if (to.time() - from.time() > LONGEST_GAP) {
        continue;
      }
      if (from.leadsTo(to)) {
        spans.put(from.stamp, new Span(from, to));
        continue;
      }
      addStep(from, to);
      // A rise that is taken back, with no word from the computer, may as well be a burst of late
      // packets.
      if (to.offset > from.offset && reports.deny(from.stamp)) {
        beforeRises.add(from);
      } else if (reports.deny(to.stamp)) {
        beforeRises.stream()
            .filter(
                node -> Math.abs(to.offset - node.offset) < Math.abs(to.offset - from.offset) / 2)
            .forEach(node -> addStep(node, to));
      }
    }
  }

  private void measure(List<ClockReading> ofUnit, List<Double> given, List<Node> nodes) {
    ReceiverDelay learnt = new ReceiverDelay(ofUnit, reports);
    LagCurve curve = new LagCurve(ofUnit.stream().filter(ClockReading::isSound).toList());
    List<ClockReading> readings = curve.readings();
    for (int i = 0; i < readings.size(); i++) {
      ClockReading reading = readings.get(i);
      if (readings.subList(Math.max(0, i - 1), Math.min(readings.size(), i + 2)).stream()
          .anyMatch(each -> reports.doubt(each.stamp()) || reports.doubt(each.time()))) {
        LagCurve.Lag lag = curve.at(i);
        (given.isEmpty()
                ? learnt.at(reading.time())
                : Optional.of(
                    new LagCurve.Lag(
                        (given.get(0) + given.get(1)) / 2, (given.get(1) - given.get(0)) / 2)))
            .map(
                delay ->
                    new Node(
                        reading.stamp(),
                        Math.round((lag.seconds() - delay.seconds()) * 1e9),
                        lag.error() + delay.error()))
            .filter(node -> Math.abs(node.offset) <= ClockOffset.LARGEST)
            .ifPresent(nodes::add);
      }
    }
  }

  private void addStep(Node from, Node to) {
    long first = from.time() + Math.min(from.offset, to.offset);
    long last = to.time() + Math.max(from.offset, to.offset) + FOLLOWING;
    for (Map.Entry<Long, Long> met = steps.floorEntry(last);
        met != null && met.getValue() >= first;
        met = steps.floorEntry(last)) {
      first = Math.min(first, met.getKey());
      last = Math.max(last, met.getValue());
      steps.remove(met.getKey());
    }
    steps.put(first, last);
  }

  /** Whether every stamp is true. */
  public boolean isAlwaysInStep() {
    return usual.status() == TimeStatus.SYNCHRONISED && !reports.anyOutOfStep();
  }

  public ClockOffset at(long stamp) {
    if (!reports.anyOutOfStep() || stamp == GpsTime.NONE) {
      return usual;
    }
    Map.Entry<Long, Long> step = steps.floorEntry(stamp);
    if (step != null && stamp <= step.getValue()) {
      return ClockOffset.FREE;
    }
    if (!reports.doubt(stamp)) {
      return usual;
    }
    Map.Entry<Long, Span> span = spans.floorEntry(stamp);
    return span != null && stamp <= span.getValue().to.stamp
        ? span.getValue().at(stamp)
        : ClockOffset.FREE;
  }
}
