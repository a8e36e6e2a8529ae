package pdgs.ingest.packet;

import java.io.Serializable;
import java.util.stream.IntStream;
import pdgs.base.Text;
import pdgs.mission.PacketKind;

/**
 * What a store puts between its packets.
 *
 * @param prefix the bytes before each packet
 * @param word each packet is padded to a multiple of this many bytes
 */
public record Spacing(int prefix, int word) implements Serializable {
  public static final Spacing NONE = new Spacing(0, 1);
  public static final int MAX_PREFIX = 1024;
  public static final int MAX_WORD = 1024;

  /** The size of a packet with its padding, which the store's end may cut short. */
  public int padded(PacketKind kind, byte[] data, int at, int size, int end) {
    int filled = kind.format().paddedSize();
    boolean isFilled =
        filled > size
            && at + filled <= end
            && IntStream.range(at + size, at + filled).allMatch(i -> data[i] == 0);
    int whole = isFilled ? filled : size;
    return Math.min(whole + padding(whole), Math.max(whole, end - at));
  }

  public int padding(int size) {
    return word == 1 ? 0 : Math.floorMod(-size, word);
  }

  @Override
  public String toString() {
    return (prefix == 0 ? "" : ", each after a prefix of " + Text.count(prefix, "byte"))
        + (word == 1 ? "" : ", padded to words of " + word + " bytes");
  }
}
