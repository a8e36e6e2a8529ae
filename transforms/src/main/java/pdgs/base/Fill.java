package pdgs.base;

import java.util.Arrays;

/** Runs of one byte, such as the zeros of a preallocated store. */
public final class Fill {
  private Fill() {}

  /** The index after the run that starts at {@code from}. */
  public static int end(byte[] data, int from, int to) {
    int same = to - from < 2 ? -1 : Arrays.mismatch(data, from, to - 1, data, from + 1, to);
    return same < 0 ? to : from + same + 1;
  }
}
