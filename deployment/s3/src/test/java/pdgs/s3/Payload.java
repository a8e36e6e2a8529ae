package pdgs.s3;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The bytes of an object or a message. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Payload(byte[] bytes) {
  static Payload of(String text) {
    return new Payload(text.getBytes(UTF_8));
  }

  String text() {
    return new String(bytes, UTF_8);
  }

  /** The SDK holds an upload's tag against its MD5. */
  String etag() {
    try {
      return '"' + HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes)) + '"';
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
