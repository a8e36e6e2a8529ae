package pdgs.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.security.MessageDigest;

/** A text file that the user gave, as it travels to workers. */
public record Document(String name, String text) implements Serializable {
  public String sha256() {
    MessageDigest sha = Digests.sha256();
    sha.update(text.getBytes(UTF_8));
    return Digests.hex(sha);
  }
}
