package pdgs.ingest.text;

import java.io.InputStream;

/**
 * Text that spells no store. It is rejected unscanned, since lines of one length can pass for a
 * series of packets.
 */
public record PlainText() implements Notation {
  private static final int BLOCK = 1 << 16;

  @Override
  public TextDecoder read(InputStream file) {
    return () -> {
      byte[] block = file.readNBytes(BLOCK);
      return block.length == 0 ? null : new DecodedText(DecodedText.Kind.FAULT, block, 1);
    };
  }

  @Override
  public String describe(String container) {
    return "text";
  }

  @Override
  public boolean spellsBytes() {
    return false;
  }
}
