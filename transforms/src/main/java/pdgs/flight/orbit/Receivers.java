package pdgs.flight.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pdgs.base.IndexSort;
import pdgs.flight.clock.ClockOffset;
import pdgs.flight.clock.ClockReading;
import pdgs.flight.clock.ClockReports;
import pdgs.mission.SampleTime;
import pdgs.time.GpsTime;

/** A window's solutions, and what their packets say of the clock. */
public final class Receivers {
  private final List<Solution> solutions = new ArrayList<>();

  /** The first packet of each solution. */
  private final List<NavigationPacket> packets = new ArrayList<>();

  public Receivers(List<NavigationPacket> ordered, SampleTime time, ClockReports reports) {
    Solution[] all = new Solution[ordered.size()];
    Arrays.setAll(all, i -> standing(ordered.get(i), time, reports));
    Solution last = null;
    for (int i :
        IndexSort.order(
            all.length,
            (a, b) ->
                all[a].time() != all[b].time()
                    ? Long.compare(all[a].time(), all[b].time())
                    : Integer.compare(all[a].unit(), all[b].unit()))) {
      if (last == null || last.time() != all[i].time() || !last.equals(all[i])) {
        solutions.add(all[i]);
        packets.add(ordered.get(i));
      }
      last = all[i];
    }
  }

  /**
   * A solution stands at its packet's time if the two are further apart than a delay and a clock
   * that is out of step explain.
   */
  private static Solution standing(NavigationPacket packet, SampleTime time, ClockReports reports) {
    long standing = time.standing(packet.time(), packet.stamp());
    boolean mistimed =
        standing != packet.time()
            && (time.isOnBoard()
                || Math.abs(standing - packet.time()) > time.maxDelayNs() + ClockOffset.LARGEST
                || (packet.inStep() && !reports.doubtNear(standing)));
    return new Solution(
        mistimed ? standing : packet.time(), packet.unit(), packet.state(), mistimed);
  }

  /** The distinct ones, by time and then unit. */
  public List<Solution> solutions() {
    return solutions;
  }

  /**
   * Of the receivers that are in step with the computer, given the ephemeris of these solutions.
   */
  public List<ClockReading> readings(Ephemeris ephemeris) {
    return IntStream.range(0, packets.size())
        .filter(
            i ->
                packets.get(i).inStep()
                    && packets.get(i).stamp() != GpsTime.NONE
                    && !solutions.get(i).mistimed())
        .mapToObj(
            i ->
                new ClockReading(
                    packets.get(i).unit(),
                    packets.get(i).time(),
                    packets.get(i).stamp(),
                    ephemeris.isSound(i)))
        .toList();
  }
}
