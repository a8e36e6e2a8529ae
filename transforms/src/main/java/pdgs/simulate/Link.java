package pdgs.simulate;

/** The kinds of 1,115-byte frame. S-band's has a control field and a CRC. */
public enum Link {
  X_BAND,
  S_BAND,
  AOS
}
