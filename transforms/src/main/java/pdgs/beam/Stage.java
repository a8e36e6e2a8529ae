package pdgs.beam;

import java.util.regex.Pattern;

/**
 * The stages whose progress the transforms report, as Beam counters named after them. Not part of
 * the public API.
 */
public enum Stage {
  READING("Scan|Rescan|Carry|Index"),
  DECODING("Spread"),
  JOINING("Join"),
  WRITING("Assemble");

  /** The counters' namespaces. */
  public static final String PLANNED = "pdgs.planned";

  public static final String DONE = "pdgs.done";

  private final String steps;

  Stage(String steps) {
    this.steps = steps;
  }

  /** Whether a runner's name for some of its work has one of this stage's steps in it. */
  public boolean isIn(String name) {
    return Pattern.compile("\\b(" + steps + ")/ParMultiDo").matcher(name).find();
  }
}
