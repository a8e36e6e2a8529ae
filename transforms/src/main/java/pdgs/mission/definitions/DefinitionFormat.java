package pdgs.mission.definitions;

import java.util.List;
import pdgs.base.Document;

/**
 * A kind of definition file. Each is listed in {@code META-INF/services}, and the first to
 * recognise a file reads it.
 */
public interface DefinitionFormat {
  /** Its name in messages. */
  String name();

  /**
   * To be raised from zero with any change to what a definition decodes to, which makes its days
   * due.
   */
  default int version() {
    return 0;
  }

  boolean recognises(Document file);

  /** Whether a file of this name, in lower case, is to be read from a folder. */
  boolean wants(String fileName);

  /** Whether such a file is one of its own, since a folder may hold anything. */
  default boolean owns(Document file) {
    return recognises(file);
  }

  /**
   * Whether its packets have names of their own. Otherwise a file is one packet, named by the user.
   */
  boolean namesPackets();

  /** Each source's definitions. They come together, as one may refer to another. */
  List<List<Definition>> read(List<Source> sources, MissionContext mission);
}
