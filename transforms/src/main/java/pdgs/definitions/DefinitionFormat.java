package pdgs.definitions;

import java.util.List;
import pdgs.time.Utc;

/**
 * A kind of definition file. Each is listed in {@code META-INF/services}, and the first to
 * recognise a file reads it.
 */
public interface DefinitionFormat {
  /** Its name in messages. */
  String name();

  boolean recognises(String text);

  /**
   * Whether its packets have names of their own. Otherwise a file is one packet, named by the user.
   */
  boolean namesPackets();

  /** {@code name} is for a packet that has none of its own. */
  List<Definition> read(String path, String name, String text, Utc utc);
}
