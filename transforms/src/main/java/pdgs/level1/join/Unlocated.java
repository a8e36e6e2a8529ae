package pdgs.level1.join;

import pdgs.base.Text;

/** Why a sample has no footprint. The first that holds is counted. */
public enum Unlocated {
  NO_TIME,
  NO_POSITION,
  NO_ATTITUDE,
  NO_MOUNTING,
  NO_ANGLE,
  MISSES_EARTH;

  public String label() {
    return Text.lower(name());
  }
}
