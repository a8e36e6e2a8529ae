package pdgs.link;

import java.io.Serializable;

/**
 * What a frame's header does not say of where its packets lie.
 *
 * @param insertZone bytes between an AOS header and its pointer, any header error control included;
 *     or between a TM frame's headers and its packet zone
 * @param trailer bytes between the packet zone and any CRC, but for a control field that a TM
 *     header declares
 */
public record FrameLayout(int insertZone, int trailer) implements Serializable {
  public static final FrameLayout PLAIN = new FrameLayout(0, 0);

  /** The most that an insert zone or a trailer can have. */
  public static final int MAX_BYTES = 255;

  public static final int CONTROL_FIELD = 4;
}
