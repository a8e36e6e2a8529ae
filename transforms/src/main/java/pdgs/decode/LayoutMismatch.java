package pdgs.decode;

/** A packet does not fit its layout. It has no stack trace, since a store may hold millions. */
final class LayoutMismatch extends RuntimeException {
  LayoutMismatch(String cause) {
    super(cause, null, false, false);
  }
}
