package pdgs.flight.orbit;

import pdgs.base.Text;

/** How a state was had. */
public enum PositionStatus {
  INTERPOLATED,
  BRIDGED,
  MISSING;

  private final String label = Text.lower(name());

  public String label() {
    return label;
  }
}
