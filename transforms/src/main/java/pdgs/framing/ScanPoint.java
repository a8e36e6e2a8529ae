package pdgs.framing;

import java.io.Serializable;

/**
 * Where a scanner stands. Two scanners at equal points find the same from there on.
 *
 * @param inSync whether a packet ended here, or the store starts here
 */
public record ScanPoint(long offset, boolean inSync) implements Serializable {
  public static final ScanPoint START = new ScanPoint(0, true);
}
