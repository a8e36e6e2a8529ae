package pdgs.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import pdgs.base.Bits;
import pdgs.base.Endianness;

/** A time code of CCSDS 301.0-B, without its preamble. */
public interface TimeCode {
  int bits();

  /**
   * The GPS time of the code at {@code bit}, rounded down, or {@link GpsTime#NONE} if it cannot be
   * a time.
   */
  long read(byte[] data, long bit, Clock clock, Utc utc);

  /** Unsegmented: a count of seconds and a binary fraction, on some clock. */
  record Unsegmented(int secondsBits, int fractionBits) implements TimeCode {
    @Override
    public int bits() {
      return secondsBits + fractionBits;
    }

    @Override
    public long read(byte[] data, long bit, Clock clock, Utc utc) {
      long fraction = fractionBits == 0 ? 0 : Bits.read(data, bit + secondsBits, fractionBits);
      return clock.gpsNs(
          Bits.read(data, bit, secondsBits) * GpsTime.SECOND
              + ((fraction * GpsTime.SECOND) >>> fractionBits));
    }

    /** Writes the code nearest to a clock reading in nanoseconds. */
    public void write(byte[] data, long bit, long reading) {
      long ticks =
          (((reading % GpsTime.SECOND) << fractionBits) + GpsTime.SECOND / 2) / GpsTime.SECOND;
      Bits.write(data, bit, bits(), ((reading / GpsTime.SECOND) << fractionBits) + ticks);
    }
  }

  /** Day-segmented UTC: 16 bits of days from 1958, 32 of milliseconds, 16 of microseconds. */
  record DaySegmented() implements TimeCode {
    private static final int EPOCH_DAY = -4383;

    @Override
    public int bits() {
      return 64;
    }

    @Override
    public long read(byte[] data, long bit, Clock clock, Utc utc) {
      long day = EPOCH_DAY + Bits.read(data, bit, 16);
      long micros = Bits.read(data, bit + 48, 16);
      long time = utc.startOf(day) + Bits.read(data, bit + 16, 32) * 1_000_000 + micros * 1000;
      return micros < 1000 && time < utc.startOf(day + 1) ? time : GpsTime.NONE;
    }

    public void write(byte[] data, long bit, long gpsNs, Utc utc) {
      int day = utc.day(gpsNs);
      long micros = (gpsNs - utc.startOf(day)) / 1000;
      Bits.write(
          data, bit, 64, (long) (day - EPOCH_DAY) << 48 | (micros / 1000) << 16 | micros % 1000);
    }
  }

  /**
   * One number that counts any unit from any epoch. It is exact, as a double could not be.
   *
   * @param offset nanoseconds on the clock, or on a calendar with no leap seconds if it is {@code
   *     posix}, at a count of zero
   */
  record Counted(
      int bits,
      boolean signed,
      boolean floating,
      Endianness order,
      BigDecimal nanosPerCount,
      BigDecimal offset,
      boolean posix)
      implements TimeCode {
    private static final BigDecimal LIMIT =
        BigDecimal.valueOf(GpsTime.MAX_SECONDS * GpsTime.SECOND);

    @Override
    public long read(byte[] data, long bit, Clock clock, Utc utc) {
      long raw = order.read(data, bit, bits);
      BigDecimal count;
      if (floating) {
        double real = bits == 32 ? Float.intBitsToFloat((int) raw) : Double.longBitsToDouble(raw);
        if (!Double.isFinite(real)) {
          return GpsTime.NONE;
        }
        count = new BigDecimal(real);
      } else {
        count =
            signed
                ? BigDecimal.valueOf(Bits.signExtend(raw, bits))
                : new BigDecimal(Long.toUnsignedString(raw));
      }
      BigDecimal nanos = count.multiply(nanosPerCount).add(offset);
      if (nanos.abs().compareTo(LIMIT) > 0) {
        return GpsTime.NONE;
      }
      long reading = nanos.setScale(0, RoundingMode.FLOOR).longValue();
      return posix
          ? utc.startOf(Math.floorDiv(reading, GpsTime.DAY)) + Math.floorMod(reading, GpsTime.DAY)
          : clock.gpsNs(reading);
    }
  }
}
