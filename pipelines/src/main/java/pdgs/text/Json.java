package pdgs.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Map;

/** JSON trees, as summaries and manifests are written. */
public final class Json {
  /** Made on first use, since it takes a while to load. */
  private static final class Reader {
    static final ObjectMapper JSON = new ObjectMapper();
  }

  private Json() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static ObjectNode object(Map<String, Long> counts) {
    ObjectNode node = object();
    counts.forEach(node::put);
    return node;
  }

  public static String text(JsonNode node) {
    return node.toPrettyString() + "\n";
  }

  /** The missing node, for bytes that are not JSON in any form of Unicode. */
  public static JsonNode parse(byte[] bytes) {
    try {
      return Reader.JSON.readTree(bytes);
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }
}
