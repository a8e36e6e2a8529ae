package pdgs.mission.layout;

/** What a layout makes of packets whose sequence flags say that they are segments of a group. */
public enum Segments {
  /** They are decoded one by one, with a warning. */
  UNSAID,
  /** Each is a whole record. */
  WHOLE,
  /** A group is one record. */
  JOIN
}
