package pdgs.level1.limits;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.storage.Spill;

/**
 * One batch's runs out of limits, however short.
 *
 * @param series every parameter that had a sample; a run refers to its place here
 * @param rows null if there is no run
 * @param dropped the violations beyond the most runs that a batch keeps
 */
public record Runs(int day, long order, List<Seen> series, @Nullable Spill rows, long dropped)
    implements Serializable {
  /** A parameter of one table and APID. */
  record Key(String table, String parameter, int apid) implements Serializable {}

  /** Whether a parameter's last sample in the batch was within limits. */
  record Seen(Key key, boolean endsWithin) implements Serializable {}
}
