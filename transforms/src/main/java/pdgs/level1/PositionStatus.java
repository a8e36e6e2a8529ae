package pdgs.level1;

import pdgs.base.Text;

/** How a state was had. */
enum PositionStatus {
  INTERPOLATED,
  BRIDGED,
  MISSING;

  private final String label = Text.lower(name());

  String label() {
    return label;
  }
}
