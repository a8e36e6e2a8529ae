package pdgs.time;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import pdgs.base.Document;

/**
 * The clock kernel that the user gave, as it travels to workers.
 *
 * @param id the clock that the command line chose, which overrides the mission's choice
 */
public record ClockFile(Document document, @Nullable Integer id) implements Serializable {
  /** All of it that decides a time, for a digest. */
  public String canonical() {
    return document.text() + (id == null ? "" : "\nclock " + Math.abs((long) id));
  }
}
