package pdgs.mission;

import pdgs.base.Text;

/** The level-1 tables whose items are put together from several packets. */
public enum Assembly {
  CASSIS_WINDOW,
  NOMAD_UVIS_FRAME,
  NOMAD_FILE;

  public String table() {
    return "l1_" + Text.lower(name());
  }
}
