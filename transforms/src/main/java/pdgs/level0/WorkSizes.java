package pdgs.level0;

import java.io.Serializable;

/**
 * How finely the work is cut. The products' rows do not depend on it; tests make it tiny to show
 * that.
 *
 * @param split bytes of a store that one thread scans at a time
 * @param extent bytes that are read back as one
 * @param batch bytes that one task sorts or decodes, which sets the memory that it needs
 * @param windowsPerDay the fewest windows in which a day is joined
 */
public record WorkSizes(int split, int extent, int batch, int windowsPerDay)
    implements Serializable {
  public static final WorkSizes DEFAULT = new WorkSizes(16 << 20, 256 << 10, 26 << 20, 6);

  /** What one task can need, with room for the collector. */
  private static final long TASK_BYTES = 200L << 20;

  /** The tasks that this process has the cores and the heap for. */
  public static int localSlots() {
    Runtime runtime = Runtime.getRuntime();
    return (int)
        Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / TASK_BYTES));
  }
}
