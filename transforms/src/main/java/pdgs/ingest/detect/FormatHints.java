package pdgs.ingest.detect;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.store.Container;

/** What the user says of the stores' format. Whatever is null is told from their content. */
public record FormatHints(
    @Nullable Encoding encoding,
    @Nullable Container container,
    @Nullable Integer prefix,
    @Nullable Integer word,
    FrameHints frames)
    implements Serializable {
  public static final FormatHints NONE = new FormatHints(null, null, null, null, FrameHints.NONE);

  boolean allows(Container candidate) {
    return container == null
        ? candidate == Container.PACKETS || (prefix == null && word == null)
        : container == candidate;
  }
}
