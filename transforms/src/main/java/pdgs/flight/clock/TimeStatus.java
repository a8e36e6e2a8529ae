package pdgs.flight.clock;

import pdgs.base.Text;

/** How a stamp's true time is known. */
public enum TimeStatus {
  /** Its clock is in step with GPS time. */
  SYNCHRONISED,
  /** It is not, but the offset has been measured. */
  CORRELATED,
  /** It is not, and the offset is unknown. */
  FREE;

  private final String label = Text.lower(name());

  public String label() {
    return label;
  }
}
