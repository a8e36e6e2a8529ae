package pdgs.store;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the user says of frames and CADUs. Whatever is null is told from their content. */
public record FrameHints(@Nullable Integer length, @Nullable Boolean crc) implements Serializable {
  public static final FrameHints NONE = new FrameHints(null, null);
}
