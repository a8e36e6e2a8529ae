package pdgs.ingest.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** What one line or element of a text gives. */
public final class DecodedText {
  /** What the bytes are. */
  public enum Kind {
    /** Those that the text spells. */
    DATA,
    /** Those that a dump left out, as they repeat the line before. */
    REPEAT,
    /** The text itself, which could not be decoded; none, if it is missing. */
    FAULT
  }

  public final Kind kind;
  public final byte[] bytes;

  /** Counted from 1. */
  public final long line;

  DecodedText(Kind kind, byte[] bytes, long line) {
    this.kind = kind;
    this.bytes = bytes;
    this.line = line;
  }

  static DecodedText data(byte[] bytes, long line) {
    return new DecodedText(Kind.DATA, bytes, line);
  }

  static DecodedText fault(String text, long line) {
    return new DecodedText(Kind.FAULT, text.getBytes(ISO_8859_1), line);
  }
}
