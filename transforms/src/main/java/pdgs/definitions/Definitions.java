package pdgs.definitions;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;

/** Tells a definition file's encoding and format from its content. */
public final class Definitions {
  public static final int MAX_BYTES = 32 << 20;

  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml[^>]*?encoding\\s*=\\s*[\"']([^\"']+)");
  private static final List<DefinitionFormat> FORMATS =
      ServiceLoader.load(DefinitionFormat.class, DefinitionFormat.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Definitions() {}

  /** The text, in the encoding that a byte-order mark shows or else that XML declares. */
  public static String decode(String path, byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    String charset =
        switch (start) {
          case "0000feff", "fffe0000" -> "UTF-32";
          case "0000003c" -> "UTF-32BE";
          case "3c000000" -> "UTF-32LE";
          default ->
              declared(
                  bytes,
                  start.equals("4c6fa794")
                      ? Charset.forName("IBM037")
                      : StandardCharsets.ISO_8859_1);
        };
    if (charset == null) {
      return Text.decode(bytes);
    }
    try {
      return Text.decode(
          new String(bytes, Charset.forName(charset)).getBytes(StandardCharsets.UTF_8));
    } catch (IllegalArgumentException e) {
      throw new Failure(path + ":1: unknown encoding '" + charset + "'; save the file as UTF-8", e);
    }
  }

  /**
   * Editors leave a declaration of Unicode in place when they save otherwise, so there the bytes
   * decide.
   */
  private static @Nullable String declared(byte[] bytes, Charset family) {
    Matcher found = DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, 200), family));
    return found.lookingAt() && !Text.lower(found.group(1)).startsWith("utf")
        ? found.group(1)
        : null;
  }

  public static DefinitionFormat formatOf(String text) {
    return FORMATS.stream().filter(format -> format.recognises(text)).findFirst().orElseThrow();
  }
}
