package pdgs.level0.gaps;

import pdgs.base.Tally.Measure;
import pdgs.base.Text;

/** What happened at a row of {@code l0_gaps}. */
public enum GapKind {
  LOSS(Measure.GAPS),
  RESTART(Measure.RESTARTS),
  TIME_JUMP(Measure.TIME_JUMPS),
  UNKNOWN(Measure.UNKNOWN_BREAKS);

  private final Measure measure;

  GapKind(Measure measure) {
    this.measure = measure;
  }

  /** What counts its rows. */
  public Measure measure() {
    return measure;
  }

  public String label() {
    return Text.lower(name());
  }
}
