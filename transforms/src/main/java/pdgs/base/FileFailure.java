package pdgs.base;

/** A failure that lies with one file. If that file is a store, a job skips it and goes on. */
public final class FileFailure extends Failure {
  private final String path;

  public FileFailure(String path, String message) {
    super(message);
    this.path = path;
  }

  public FileFailure(String path, String message, Throwable cause) {
    super(message, cause);
    this.path = path;
  }

  public String path() {
    return path;
  }
}
