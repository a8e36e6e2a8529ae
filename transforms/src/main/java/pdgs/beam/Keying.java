package pdgs.beam;

import java.io.Serializable;

/** Numbers an element's group. */
interface Keying<T> extends Serializable {
  long of(T element);
}
