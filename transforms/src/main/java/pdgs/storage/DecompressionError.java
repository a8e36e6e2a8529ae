package pdgs.storage;

import java.io.EOFException;
import java.io.IOException;

/** Words a decompressor's complaint for the user. */
final class DecompressionError {
  private DecompressionError() {}

  static IOException of(String what, IOException e) {
    String cause =
        e.getMessage() == null || e instanceof EOFException ? "it is cut short" : e.getMessage();
    return new IOException(
        what + " is damaged (" + cause + "); fetch the file again, or unpack what is left of it",
        e);
  }
}
