package pdgs.table;

import java.io.Serializable;
import java.util.List;
import pdgs.base.Tally;

/** What a piece of work wrote and counted. */
public interface Output extends Serializable {
  List<Part> parts();

  Tally tally();
}
