package pdgs.ingest.search;

/** The evidence for each header, as the natural logarithm of its odds against chance. */
interface Scores {
  /** What it costs an explanation to leave the packets for damage. */
  double damage();

  /**
   * Whether a header could be worth taking with no packet before it. Most are not, and are never
   * scored.
   */
  boolean mayStart(int header);

  /** For a packet that is all there. */
  double whole(int header);

  /** For a packet that has lost bytes, perhaps within its header. */
  double cut(int header);
}
