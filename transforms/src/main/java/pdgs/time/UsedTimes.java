package pdgs.time;

import java.io.Serializable;

/**
 * The GPS times that some work met. A dated setting that is not in force then cannot bear on it.
 *
 * @param to included
 * @param untimed whether it also met packets with no time
 */
public record UsedTimes(long from, long to, boolean untimed) implements Serializable {
  public static final UsedTimes ALL = new UsedTimes(Long.MIN_VALUE, Long.MAX_VALUE, true);

  public UsedTimes with(long time) {
    return new UsedTimes(Math.min(from, time), Math.max(to, time), untimed);
  }

  /** Both ends are included. */
  public boolean meets(long first, long last) {
    return first <= to && last >= from;
  }
}
