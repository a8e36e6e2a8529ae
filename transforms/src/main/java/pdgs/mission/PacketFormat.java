package pdgs.mission;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Field;

/**
 * A kind of packet as a mission file gives it.
 *
 * @param header the fields before a layout's; some names have a meaning, as {@link PacketKind}
 *     lists
 * @param sizeField the header field that, with {@code sizeExtra} added, gives the size in bytes
 * @param usualSize a size that is itself evidence of a packet with no checksum, or zero
 * @param paddedSize the size to which zeros may pad a packet, or zero
 * @param service the PUS service and subtype of a packet whose header has none, or empty
 */
public record PacketFormat(
    String name,
    List<Field> header,
    List<Condition> match,
    @Nullable String sizeField,
    int sizeExtra,
    int maxSize,
    int usualSize,
    int paddedSize,
    Checksum checksum,
    boolean idle,
    List<Integer> service,
    String origin) {
  /** The largest packet that a mission may allow. */
  public static final int SIZE_LIMIT = 16 << 20;

  public boolean hasTime() {
    return header.stream().anyMatch(field -> field.name().equals("time"));
  }
}
