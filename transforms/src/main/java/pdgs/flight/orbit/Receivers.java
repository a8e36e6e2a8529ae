package pdgs.flight.orbit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

  /**
   * A solution stands at its packet's time if the two are further apart than a delay and a clock
   * that is out of step explain.
   */
  public Receivers(List<NavigationPacket> ordered, SampleTime time, ClockReports reports) {
    List<Map.Entry<Solution, NavigationPacket>> all = new ArrayList<>(ordered.size());
    for (NavigationPacket packet : ordered) {
      long standing = time.standing(packet.time(), packet.stamp());
      boolean mistimed =
          standing != packet.time()
              && (time.isOnBoard()
                  || Math.abs(standing - packet.time()) > time.maxDelayNs() + ClockOffset.LARGEST
                  || (packet.inStep() && !reports.doubtNear(standing)));
      all.add(
          Map.entry(
              new Solution(
                  mistimed ? standing : packet.time(), packet.unit(), packet.state(), mistimed),
              packet));
    }
    all.sort(
        Map.Entry.comparingByKey(
            Comparator.comparingLong(Solution::time).thenComparingInt(Solution::unit)));
    for (Map.Entry<Solution, NavigationPacket> each : all) {
      if (solutions.isEmpty() || !solutions.get(solutions.size() - 1).equals(each.getKey())) {
        solutions.add(each.getKey());
        packets.add(each.getValue());
      }
    }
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
