package pdgs.beam;

import java.io.Serializable;
import java.util.List;

/** Work that gives any number of elements. */
interface Task<I, O> extends Serializable {
  List<? extends O> apply(I input);
}
