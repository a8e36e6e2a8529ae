package pdgs.ingest.store;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.search.ChannelPlan;
import pdgs.link.ChannelCode;
import pdgs.link.FrameHeader;
import pdgs.link.FrameLayout;
import pdgs.link.MarkerSearch;

/**
 * How a store's frames or CADUs are read.
 *
 * @param length of a transfer frame, with its CRC if it has one; the mean of bare USLP frames,
 *     which each give their own
 * @param gap the bytes that a ground station puts between one frame or CADU and the next
 * @param lead those of them that also come before the store's first
 * @param signatures the {@linkplain FrameHeader#signature signatures} that a sample showed; for
 *     USLP, the spacecraft
 * @param code only for CADUs
 */
public record FrameFormat(
    int length,
    boolean crc,
    int gap,
    int lead,
    List<Integer> signatures,
    ChannelPlan channels,
    @Nullable ChannelCode code,
    MarkerSearch markers,
    boolean isUslp)
    implements Serializable {

  /** The bytes from the start of one frame or CADU to that of the next. */
  public int spacing() {
    return (code == null ? length : code.size()) + gap;
  }

  /** Whether the mission gives the layout of this spacecraft's frames. */
  public boolean isDeclared() {
    return !isUslp
        && signatures.stream()
            .map(signature -> new FrameHeader((long) signature << 32))
            .anyMatch(
                header -> header.isAos() && channels.declared().containsKey(header.spacecraft()));
  }

  @Override
  public String toString() {
    return (isUslp ? "USLP frames " : length + "-byte frames ")
        + (crc ? "with" : "without")
        + " CRC"
        + (code == null ? "" : code.describe())
        + channels.usual().values().stream()
            .distinct()
            .map(FrameFormat::describe)
            .collect(Collectors.joining())
        + (gap == 0 ? "" : ", " + gap + " bytes apart");
  }

  private static String describe(FrameLayout layout) {
    return (layout.insertZone() == 0 ? "" : ", insert zone of " + layout.insertZone())
        + (layout.trailer() == 0 ? "" : ", trailer of " + layout.trailer());
  }
}
