package pdgs.decode;

import java.io.Serializable;
import java.util.Map;

/**
 * When one batch had packets.
 *
 * @param spans for each periodic table, and under no name for all packets
 */
public record Presence(int day, long order, Map<String, TimeSpan> spans) implements Serializable {
  /**
   * Some packets in time order.
   *
   * @param period of the last
   * @param silent the nanoseconds of silence between the first and the last
   */
  record TimeSpan(long first, long last, long period, long silent) implements Serializable {}
}
