package pdgs.level1.join;

import java.util.List;
import pdgs.base.Tally;
import pdgs.table.Output;
import pdgs.table.Part;
import pdgs.table.Written;

/** Some decoded tables, and what the join needs of them. */
public record Decoded(Written tables, List<Samples> samples) implements Output {
  @Override
  public List<Part> parts() {
    return tables.parts();
  }

  @Override
  public Tally tally() {
    return tables.tally();
  }
}
