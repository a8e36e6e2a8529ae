package pdgs.ingest.text;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A text being decoded. Whatever is in no {@link DecodedText}, such as a comment, is framing. */
public interface TextDecoder {
  /** Null at the end, and ever after. */
  @Nullable DecodedText next() throws IOException;
}
