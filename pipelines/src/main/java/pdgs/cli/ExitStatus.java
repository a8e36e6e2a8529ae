package pdgs.cli;

/** What a command returns, other than zero. */
final class ExitStatus {
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;
  static final int UNDER_THRESHOLD = 3;

  private ExitStatus() {}
}
