package pdgs.link;

import java.io.Serializable;

/**
 * A frame's place on its virtual channel.
 *
 * @param modulus a power of two; 1 where frames are not counted
 * @param master the master channel's count, which only TM has, or {@link #NONE}
 */
public record FrameCount(int count, int modulus, int master) implements Serializable {
  public static final int NONE = -1;

  public int stepFrom(FrameCount earlier) {
    return (count - earlier.count) & (modulus - 1);
  }

  /** Zero where there is no such count. */
  public int masterStepFrom(FrameCount earlier) {
    return master == NONE ? 0 : (master - earlier.master) & 0xFF;
  }
}
