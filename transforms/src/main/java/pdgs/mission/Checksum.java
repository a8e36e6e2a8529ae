package pdgs.mission;

/** The check at the end of a packet: two bytes, most significant first. */
public enum Checksum {
  NONE,
  /** CRC-16/CCITT, as ECSS and CCSDS give it. */
  CRC16;

  public int size() {
    return this == NONE ? 0 : 2;
  }

  /** The checksum of {@code length} bytes. */
  public int of(byte[] data, int at, int length) {
    return this == NONE ? 0 : Crc16.of(data, at, length);
  }

  /** Advances a running state, which starts at zero, by one byte. */
  public int next(int state, byte value) {
    return Crc16.next(state, value);
  }

  /** The checksum of the {@code length} bytes between two running states, in constant time. */
  public int between(int before, int after, int length) {
    return after ^ Crc16.advance(before ^ Crc16.INITIAL, length);
  }
}
