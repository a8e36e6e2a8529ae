package pdgs.flight.screening;

import pdgs.base.Text;

/** Why a sample that its unit flags as valid is not used. */
public enum OutlierReason {
  /** No satellite of the Earth has this state. */
  IMPOSSIBLE,
  /** Its own time is far from its packet's. */
  TIME,
  /** It repeats an earlier sample while the spacecraft moves. */
  FROZEN,
  /** It is off the motion that the sound samples around it share. */
  JUMP,
  /** It moves away from what its own velocity or rates say. */
  DRIFT,
  /** Other samples contradict it, and nothing says which are right. */
  CONFLICT,
  /** There is nothing near to hold it against. */
  ISOLATED;

  private final String label = Text.lower(name());

  public String label() {
    return label;
  }
}
