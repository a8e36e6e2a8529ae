package pdgs.storage;

import java.io.Serializable;
import java.util.UUID;

/**
 * A run's working folder. Every file in it has a fresh name, so a retried task never meets its own
 * leftovers.
 */
public record Scratch(Location folder) implements Serializable {
  public Location newFile(String purpose) {
    return folder.child(purpose + "-" + UUID.randomUUID() + ".tmp");
  }
}
