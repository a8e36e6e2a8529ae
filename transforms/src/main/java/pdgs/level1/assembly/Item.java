package pdgs.level1.assembly;

import java.util.Optional;
import pdgs.table.TableWriter;

/** One row of an assembled table. */
public interface Item {
  /** The piece that gives the row its time and its day. */
  Piece first();

  /**
   * Whether no piece is known to be missing. A table may have it as its column {@code complete}.
   */
  default boolean isComplete() {
    return true;
  }

  /** What the run should say of it, once it is written. */
  default Optional<String> warning() {
    return Optional.empty();
  }

  /**
   * Adds every column but {@code time}, {@code gps_ns} and {@code complete}, and returns about how
   * many bytes that took.
   */
  long write(TableWriter table);
}
