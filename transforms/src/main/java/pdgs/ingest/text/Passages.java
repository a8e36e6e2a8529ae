package pdgs.ingest.text;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A text being decoded. Whatever is in no passage, such as a comment, is framing. */
public interface Passages {
  /** Null at the end, and ever after. */
  @Nullable Passage next() throws IOException;
}
