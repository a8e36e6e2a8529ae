package pdgs.packet;

import java.io.Serializable;

/**
 * What a store puts between its packets.
 *
 * @param prefix the bytes before each packet
 * @param word each packet is padded to a multiple of this many bytes
 */
public record Spacing(int prefix, int word) implements Serializable {
  public static final Spacing NONE = new Spacing(0, 1);
}
