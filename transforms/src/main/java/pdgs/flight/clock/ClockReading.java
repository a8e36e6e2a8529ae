package pdgs.flight.clock;

/**
 * The two times of a navigation packet.
 *
 * @param time the solution's GPS time
 * @param stamp the computer's clock when the packet was made
 * @param isSound the solution is no outlier, so its time is believed
 */
public record ClockReading(int unit, long time, long stamp, boolean isSound) {
  /** The packet's delay plus the clock's offset, in seconds. */
  double lag() {
    return (stamp - time) / 1e9;
  }
}
