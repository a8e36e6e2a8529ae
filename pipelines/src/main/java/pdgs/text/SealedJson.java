package pdgs.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import pdgs.base.Digests;
import pdgs.base.Failure;
import pdgs.storage.Location;

/** A JSON object whose first key, {@code checksum}, is the SHA-256 of all that follows its line. */
public final class SealedJson {
  private static final String KEY = "checksum";
  private static final int HEAD = head(new byte[0], 0).length;

  private SealedJson() {}

  private static byte[] head(byte[] rest, int from) {
    MessageDigest sha = Digests.sha256();
    sha.update(rest, from, rest.length - from);
    return ("{\n  \"" + KEY + "\" : \"" + Digests.hex(sha) + "\",\n").getBytes(UTF_8);
  }

  public static byte[] bytes(ObjectNode json) {
    ObjectNode content = Json.object().setAll(json);
    content.remove(KEY);
    String text = Json.text(content);
    byte[] rest = text.substring(text.indexOf('\n') + 1).getBytes(UTF_8);
    return ByteBuffer.allocate(HEAD + rest.length).put(head(rest, 0)).put(rest).array();
  }

  public static boolean isIntact(byte[] bytes) {
    return bytes.length > HEAD && Arrays.equals(bytes, 0, HEAD, head(bytes, HEAD), 0, HEAD);
  }

  /** Fails, with the remedy, if the file has been changed. */
  public static JsonNode read(Location file, int limit, String remedy) {
    byte[] bytes = file.readAll(limit);
    if (!isIntact(bytes)) {
      throw new Failure(file + " is damaged; " + remedy);
    }
    return Json.parse(bytes);
  }

  public static void replace(Location file, ObjectNode json) {
    byte[] bytes = bytes(json);
    file.replace(bytes);
  }
}
