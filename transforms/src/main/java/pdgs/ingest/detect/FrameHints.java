package pdgs.ingest.detect;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of frames and CADUs. Whatever is null is told from their content.
 *
 * @param packetChannels the virtual channels that carry packets
 */
public record FrameHints(
    @Nullable Integer length,
    @Nullable Boolean crc,
    @Nullable List<Integer> packetChannels,
    CaduHints cadus)
    implements Serializable {
  public static final FrameHints NONE = new FrameHints(null, null, null, CaduHints.NONE);
}
