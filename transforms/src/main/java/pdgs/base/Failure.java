package pdgs.base;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An expected failure. Its message names the file or option and the remedy, and is all that the
 * user sees.
 */
public class Failure extends RuntimeException {
  /** Where Flink cannot rebuild a worker's exception, it keeps the class and message as text. */
  private static final Pattern AS_TEXT = Pattern.compile("(?s)pdgs\\.base\\.\\w*Failure: (.*)");

  public Failure(String message) {
    super(message);
  }

  public Failure(String message, Throwable cause) {
    super(message, cause);
  }

  /** The message of an expected failure. A runner wraps what a task throws, so causes count too. */
  public static Optional<String> messageIn(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof Failure) {
        return Optional.of(message);
      }
      Matcher text = AS_TEXT.matcher(message);
      if (cause.getClass().getSimpleName().equals("SerializedThrowable") && text.matches()) {
        return Optional.of(text.group(1));
      }
    }
    return Optional.empty();
  }

  /** The cause in one line, expected or not. */
  public static String describe(Throwable thrown) {
    Throwable root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return messageIn(thrown).orElse(root.toString()).lines().findFirst().orElse("");
  }
}
