package pdgs.table;

import java.util.List;
import pdgs.base.Tally;

/** An {@link Output} that leaves nothing for a later step to do. */
public record Written(List<Part> parts, Tally tally) implements Output {
  public static Written of(Tally tally) {
    return new Written(List.of(), tally);
  }
}
