package pdgs.beam;

/**
 * The stages whose progress the transforms report, as Beam counters named after them. Not part of
 * the public API.
 */
public enum Stage {
  READING,
  DECODING,
  JOINING,
  WRITING;

  /** The counters' namespaces. */
  public static final String PLANNED = "pdgs.planned";

  public static final String DONE = "pdgs.done";
}
