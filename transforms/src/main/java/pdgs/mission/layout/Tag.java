package pdgs.mission.layout;

import pdgs.base.Bits;

/**
 * Finds a field in a series of tag, length and value, wherever it stands.
 *
 * @param id the one byte of the tag
 * @param lengthBytes the size of each length
 */
public record Tag(int id, int lengthBytes) {
  /** Where the first such value starts, in a series from {@code at} to {@code end}, or -1. */
  public int find(byte[] data, int at, int end) {
    for (long next = at; next + 1 + lengthBytes <= end; ) {
      int value = (int) next + 1 + lengthBytes;
      boolean wanted = (data[(int) next] & 0xFF) == id;
      next = value + length(data, value);
      if (wanted && next <= end) {
        return value;
      }
    }
    return -1;
  }

  /** The length of the value that starts at an index. */
  public long length(byte[] data, int value) {
    return Bits.read(data, 8L * (value - lengthBytes), 8 * lengthBytes);
  }
}
