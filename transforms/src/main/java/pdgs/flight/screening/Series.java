package pdgs.flight.screening;

import java.util.Optional;

/**
 * Samples of all units in time order, and the physics that judges them. Samples are named by their
 * numbers, and of two the earlier comes first.
 */
public interface Series {
  /** How two units' samples of about one time compare. */
  enum Agreement {
    AGREE,
    /** Further apart than their noise, but no further than they may bend. */
    BENT,
    /** Further apart than that, but no further than their mounting may be off. */
    NEAR,
    APART,
    UNKNOWN
  }

  /**
   * What differs between kinds of unit. Times are in nanoseconds.
   *
   * @param reach the longest step within an arc, unless {@link #isNear} allows more
   * @param driftSpan the longest time over which steps' misfits are added up
   * @param driftRate what they may add up to each second
   * @param recall how far from a jump the start of an excursion is sought, or another unit to
   *     compare with
   * @param view how far to either side arcs are weighed
   * @param isSelfChecking the motion is bound by dynamics, so that a sample must follow from
   *     others, and its rates are part of it. Otherwise a lone sample is kept, rates that never fit
   *     are taken to be at fault, and what came before a jump is favoured.
   */
  record Rules(
      long reach,
      long driftSpan,
      double driftRate,
      long recall,
      long view,
      boolean isSelfChecking) {
    /** How far from a sample another can matter to its verdict. */
    public long margin() {
      return Screen.BLOCK + view + Math.max(recall, 2 * driftSpan) + 6 * reach;
    }
  }

  Rules rules();

  int size();

  long time(int sample);

  int unit(int sample);

  /** Whether two of a unit's samples can be neighbours in an arc. */
  default boolean isNear(int earlier, int later) {
    return time(later) - time(earlier) <= rules().reach();
  }

  /** Whether nothing sudden lies between two of a unit's samples that are near. */
  boolean follows(int earlier, int later);

  /** Whether any true motion, manoeuvres included, leads from one to the other. */
  boolean links(int earlier, int later);

  /** Whether it does but for a small jump, such as a filter makes when it corrects itself. */
  default boolean nearlyLinks(int earlier, int later) {
    return false;
  }

  Agreement compare(int earlier, int later);

  /** Two units' samples that have been compared. */
  record Pair(int earlier, int later) {}

  /**
   * Whether two units differ in the same way at two times; empty if that says nothing of their
   * motion.
   */
  default Optional<Boolean> differAlike(Pair before, Pair after) {
    return Optional.empty();
  }

  /** How far two of a unit's samples are from one steady motion, in any unit; NaN if not known. */
  double departure(int earlier, int later);

  /** By how much a step departs from the unit's own velocities or rates along an axis; or zero. */
  double misfit(int earlier, int later, int axis);

  /**
   * What the misfits up to a sample may add up to along an axis, besides {@link Rules#driftRate}.
   */
  double allowance(int sample, int axis);

  /** What more they may add up to, for how the spacecraft moved between two samples. */
  double leeway(int earlier, int later);
}
