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

  /** The cause in one line. A runner wraps what a task throws, so the whole chain is searched. */
  public static String describe(Throwable thrown) {
    Throwable cause = thrown;
    while (!(cause instanceof Failure) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return (cause instanceof Failure ? String.valueOf(cause.getMessage()) : cause.toString())
        .lines()
        .findFirst()
        .orElse("");
  }
}
