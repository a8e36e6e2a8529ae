package pdgs.storage;

import java.io.Serializable;

/**
 * What a file held when it was read.
 *
 * @param sha256 empty if that is not known
 * @param zerosFrom the offset after its last byte that is not zero
 */
public record Content(String sha256, long zerosFrom) implements Serializable {
  public static final Content UNKNOWN = new Content("", Long.MAX_VALUE);
}
