package pdgs.decode;

/** A packet does not fit its layout. It has no stack trace, since a store may hold millions. */
final class Misfit extends RuntimeException {
  Misfit(String cause) {
    super(cause, null, false, false);
  }
}
