package pdgs.ingest.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file that comes with a store, and is all framing. */
public enum Companion implements Notation {
  PRODUCT_HEADER("Earth Explorer header"),
  /** What macOS adds to a ZIP or a folder: {@code __MACOSX/._*} and {@code .DS_Store}. */
  FINDER_DATA("macOS metadata");

  private static final Set<String> HEADER_ROOTS =
      Set.of("Earth_Explorer_Header", "Earth_Observation_Header");
  private static final String APPLE_DOUBLE = "\0\5\26\7\0\2\0\0";
  private static final String DS_STORE = "\0\0\0\1Bud1";

  private final String description;

  Companion(String description) {
    this.description = description;
  }

  /** Which of these a file is, if any. */
  public static @Nullable Companion of(byte[] head, Supplier<InputStream> file) {
    String magic = new String(head, 0, Math.min(head.length, DS_STORE.length()), ISO_8859_1);
    if (magic.equals(APPLE_DOUBLE) || magic.equals(DS_STORE)) {
      return FINDER_DATA;
    }
    boolean header =
        XmlEvents.elements(head).stream().limit(1).anyMatch(HEADER_ROOTS::contains)
            && isOneDocument(file);
    return header ? PRODUCT_HEADER : null;
  }

  /** Data that follows a header in its own file must not pass for framing. */
  private static boolean isOneDocument(Supplier<InputStream> file) {
    try (InputStream in = file.get()) {
      new XmlEvents(in).skipToEnd();
      return true;
    } catch (IOException notXml) {
      return false;
    }
  }

  @Override
  public TextDecoder read(InputStream file) {
    return () -> null;
  }

  @Override
  public String describe(String container) {
    return description;
  }

  @Override
  public boolean spellsBytes() {
    return false;
  }

  @Override
  public boolean isFraming() {
    return true;
  }
}
