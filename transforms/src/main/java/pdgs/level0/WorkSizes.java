package pdgs.level0;

import java.io.Serializable;

/**
 * How finely the work is cut. The products' rows do not depend on it; tests make it tiny to show
 * that.
 *
 * @param split bytes of a store that one task scans
 * @param extent bytes that are read back as one
 * @param batch bytes that one task sorts or decodes, which sets the memory that it needs
 * @param windowsPerDay tasks that join a day
 */
public record WorkSizes(int split, int extent, int batch, int windowsPerDay)
    implements Serializable {
  public static final WorkSizes DEFAULT = new WorkSizes(16 << 20, 256 << 10, 26 << 20, 8);
}
