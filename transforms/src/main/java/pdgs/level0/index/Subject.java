package pdgs.level0.index;

/** Which of a split's records a {@link DaySummary} is of. */
public enum Subject {
  /** Packets and rejects of any kind. */
  RECORDS(-1),
  /**
   * Attitude samples and solutions, by their own times; and packets whose footprints may cross
   * midnight.
   */
  SAMPLES(-2),
  ORBIT_NUMBERS(-3),
  PIECES(-4),
  UNTIMED(-5);

  /** It goes into the manifests' fingerprints, where an APID has its own number. */
  final int number;

  Subject(int number) {
    this.number = number;
  }
}
