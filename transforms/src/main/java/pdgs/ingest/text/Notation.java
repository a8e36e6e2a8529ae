package pdgs.ingest.text;

import java.io.InputStream;
import java.io.Serializable;

/** How a file that is not binary is read. */
public interface Notation extends Serializable {
  /** Starts to decode a file, which the caller closes. */
  TextDecoder read(InputStream file);

  /** What such a file is, in words, given what its bytes are. */
  String describe(String container);

  /** Whether it is meant to hold a store's bytes. */
  default boolean spellsBytes() {
    return true;
  }

  /** Whether the whole file is framing. */
  default boolean isFraming() {
    return false;
  }
}
