package pdgs.store;

/** How a file holds a store's bytes. */
public enum Encoding {
  BINARY,
  GZIP
}
