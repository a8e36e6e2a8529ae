package pdgs.level1.telecommands;

import org.jspecify.annotations.Nullable;

/** What a report of service 1 says of its command, in the order in which they can come. */
enum Verdict {
  ACCEPTED,
  REJECTED,
  STARTED,
  COMPLETED,
  FAILED;

  /** Null for a step's success, which can come any number of times, and for any other subtype. */
  static @Nullable Verdict ofSubtype(int subtype) {
    return switch (subtype) {
      case 1 -> ACCEPTED;
      case 2 -> REJECTED;
      case 3 -> STARTED;
      case 7 -> COMPLETED;
      // PUS-C's 10 is a failure to route the command.
      case 4, 6, 8, 10 -> FAILED;
      default -> null;
    };
  }

  boolean isAcceptance() {
    return this == ACCEPTED || this == REJECTED;
  }

  /** No report of the command can follow. */
  boolean isFinal() {
    return this != ACCEPTED && this != STARTED;
  }
}
