package pdgs.level0.gaps;

import java.io.Serializable;

/**
 * What one APID has on one day. Before copies of a packet are dropped, its packets can only be
 * bounded.
 *
 * @param first when the first packet is filed
 * @param fewest the packets that it has at least
 * @param most those that it has at most
 */
public record ApidDay(long first, long last, int lastCount, long fewest, long most)
    implements Serializable {
  /** So few packets may all have wild stamps. A day with no more is sparse, and any other busy. */
  public static final int SPARSE = 4;

  /** No count goes on from this one, nor leads to it. */
  public static final int UNKNOWN_COUNT = -2 * SPARSE;

  public boolean mayBeSparse() {
    return fewest <= SPARSE;
  }

  boolean mayBeBusy() {
    return most > SPARSE;
  }
}
