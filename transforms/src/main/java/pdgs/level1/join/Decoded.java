package pdgs.level1.join;

import java.util.List;
import pdgs.base.Tally;
import pdgs.decode.Presence;
import pdgs.table.Output;
import pdgs.table.Part;
import pdgs.table.Written;

/** A batch's decoded tables, and what the join and the coverage need of them. */
public record Decoded(Written tables, List<Samples> samples, Presence presence) implements Output {
  @Override
  public List<Part> parts() {
    return tables.parts();
  }

  @Override
  public Tally tally() {
    return tables.tally();
  }
}
