package pdgs.ingest.store;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.packet.Spacing;

/**
 * How a store is read.
 *
 * @param spacing of bare packets
 * @param frames only for frames and CADUs
 */
public record StoreFormat(Container container, Spacing spacing, @Nullable FrameFormat frames)
    implements Serializable {
  public static final StoreFormat PACKETS = new StoreFormat(Container.PACKETS, Spacing.NONE, null);
  public static final StoreFormat ANNOTATED =
      new StoreFormat(Container.ANNOTATED, Spacing.NONE, null);
  public static final StoreFormat LEVEL_0 = new StoreFormat(Container.LEVEL_0, Spacing.NONE, null);

  public static StoreFormat of(Spacing spacing) {
    return new StoreFormat(Container.PACKETS, spacing, null);
  }

  public static StoreFormat of(Container container, FrameFormat frames) {
    return new StoreFormat(container, Spacing.NONE, frames);
  }

  public boolean isUslp() {
    return frames != null && frames.isUslp();
  }

  @Override
  public String toString() {
    return switch (container) {
      case PACKETS -> "bare packets" + spacing;
      case ANNOTATED -> "annotated packets";
      case LEVEL_0 -> "level-0 product";
      case FRAMES -> String.valueOf(frames);
      case CADU -> "CADUs of " + frames;
    };
  }
}
