package pdgs.base;

import java.util.List;

/** The order of a number's bytes and bits in a packet. */
public interface Endianness {
  /** The unsigned value of {@code width} bits; at 64 bits, their pattern. */
  long read(byte[] data, long bit, int width);

  void write(byte[] data, long bit, int width, long value);

  /** The orders that have names. */
  enum Usual implements Endianness {
    BIG,
    /** The bits are taken as for big-endian, and then their bytes are reversed. */
    LITTLE,
    /** Little-endian as C packs bit fields: each byte is filled from its lowest bit. */
    LOW_BITS_FIRST;

    @Override
    public long read(byte[] data, long bit, int width) {
      if (this != LOW_BITS_FIRST || (bit | width) % 8 == 0) {
        long value = Bits.read(data, bit, width);
        return this == BIG ? value : Bits.swapBytes(value, width);
      }
      long value = 0;
      for (int done = 0; done < width; ) {
        int skip = (int) (bit + done) & 7;
        int take = Math.min(8 - skip, width - done);
        value |= (long) ((data[(int) ((bit + done) >> 3)] >> skip) & ((1 << take) - 1)) << done;
        done += take;
      }
      return value;
    }

    @Override
    public void write(byte[] data, long bit, int width, long value) {
      if (this != LOW_BITS_FIRST) {
        Bits.write(data, bit, width, this == BIG ? value : Bits.swapBytes(value, width));
        return;
      }
      for (int i = 0; i < width; i++) {
        Bits.write(data, (bit + i) ^ 7, 1, value >>> i);
      }
    }
  }

  /**
   * Whole bytes in any order.
   *
   * @param ranks of the bytes as they are sent; 1 is the most significant
   */
  record Ranked(List<Integer> ranks) implements Endianness {
    @Override
    public long read(byte[] data, long bit, int width) {
      long value = 0;
      for (int i = 0; i < ranks.size(); i++) {
        value |= Bits.read(data, bit + 8L * i, 8) << (width - 8 * ranks.get(i));
      }
      return value;
    }

    @Override
    public void write(byte[] data, long bit, int width, long value) {
      for (int i = 0; i < ranks.size(); i++) {
        Bits.write(data, bit + 8L * i, 8, value >>> (width - 8 * ranks.get(i)));
      }
    }
  }
}
