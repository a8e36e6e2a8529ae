package pdgs.ingest.detect;

/** How the user says that files hold their stores' bytes. */
public enum Encoding {
  /** As they are. */
  BINARY,
  /** Gzipped, and then as they are. */
  GZIP,
  /** In a ZIP, which need not start its file. Content decides for each member. */
  ZIP,
  /** As hexadecimal text, which may be zipped or gzipped. */
  HEX,
  /** In the {@code Packet} elements of XML, which may be zipped or gzipped. */
  EDDS
}
