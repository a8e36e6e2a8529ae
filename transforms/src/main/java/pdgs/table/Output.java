package pdgs.table;

import java.io.Serializable;
import java.util.List;
import pdgs.base.Tally;
import pdgs.storage.Slice;

/** What a piece of work wrote and counted, and the slices that it hands to a later one. */
public record Output(List<Part> parts, List<Slice> slices, Tally tally) implements Serializable {
  public static Output of(Tally tally) {
    return new Output(List.of(), List.of(), tally);
  }
}
