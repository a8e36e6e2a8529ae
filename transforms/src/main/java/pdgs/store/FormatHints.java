package pdgs.store;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the user says of the stores' format. Whatever is null is told from their content. */
public record FormatHints(
    @Nullable Container container, @Nullable Integer frameLength, @Nullable Boolean frameCrc)
    implements Serializable {
  public static final FormatHints NONE = new FormatHints(null, null, null);

  boolean allows(Container candidate) {
    return container == null || container == candidate;
  }
}
