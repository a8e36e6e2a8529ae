package pdgs.base;

/**
 * An expected failure. Its message names the file or option and the remedy, and is all that the
 * user sees.
 */
public final class Failure extends RuntimeException {
  public Failure(String message) {
    super(message);
  }

  public Failure(String message, Throwable cause) {
    super(message, cause);
  }
}
