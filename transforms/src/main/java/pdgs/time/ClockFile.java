package pdgs.time;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import pdgs.base.Document;

/**
 * The clock kernel that the user gave, as it travels to workers.
 *
 * @param id the clock that the command line chose, which overrides the mission's choice
 * @param earlier a kernel that started sooner, for the readings that this one lacks
 */
public record ClockFile(Document document, @Nullable Integer id, @Nullable ClockFile earlier)
    implements Serializable {
  public ClockFile(Document document, @Nullable Integer id) {
    this(document, id, null);
  }

  /** All of it that decides a time, for a digest. */
  public String canonical() {
    return document.text()
        + (id == null ? "" : "\nclock " + Math.abs((long) id))
        + (earlier == null ? "" : earlier.canonical());
  }
}
