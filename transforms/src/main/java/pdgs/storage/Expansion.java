package pdgs.storage;

/**
 * The limit on what a compressed file may unpack to. Telemetry shrinks tenfold at most, and the
 * allowance is for a preallocated store's zeros.
 */
final class Expansion {
  static final long ALLOWANCE = 4L << 30;
  private static final int RATIO = 200;

  static final String EXCEEDED =
      "it unpacks to more than 4 GiB plus "
          + RATIO
          + " times its size, the most for a compressed file; if it is a true store, unpack it, and give that";

  private Expansion() {}

  /** The allowance is divided among {@code sharers}, as a ZIP's members are. */
  static boolean isTooLarge(long packed, long unpacked, int sharers) {
    return (unpacked - ALLOWANCE / sharers) / RATIO > packed;
  }
}
