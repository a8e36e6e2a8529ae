package pdgs.ingest.packet;

import java.util.List;
import pdgs.base.Bits;

/**
 * What a container says of how a packet came down.
 *
 * @param sensingMicros UTC since 1970, or {@link #NO_TIME}
 * @param frames the frames that carried it
 * @param symbols the Reed-Solomon symbols corrected in them
 * @param crcFlag the ground station's own verdict, or {@link #NO_FLAG}
 */
public record Reception(
    long sensingMicros,
    long downlinkMicros,
    int frames,
    int corrected,
    int uncorrectable,
    int missing,
    int symbols,
    int crcFlag) {
  public static final long NO_TIME = Long.MIN_VALUE;
  public static final int NO_FLAG = Short.MIN_VALUE;

  /** Its columns in level 0, in the order of its components. */
  public static final List<String> COLUMNS =
      List.of(
          "source_sensing_time",
          "source_downlink_time",
          "source_frames",
          "source_frames_corrected",
          "source_frames_uncorrectable",
          "source_frames_missing",
          "source_symbols_corrected",
          "source_crc_flag");

  /** The bytes that it takes in the scratch folder. */
  public static final int SIZE = 32;

  public static Reception read(byte[] data, int at) {
    long counts = Bits.getLong(data, at + 16);
    long rest = Bits.getLong(data, at + 24);
    return new Reception(
        Bits.getLong(data, at),
        Bits.getLong(data, at + 8),
        (char) (counts >> 48),
        (char) (counts >> 32),
        (char) (counts >> 16),
        (char) counts,
        (int) (rest >> 16),
        (short) rest);
  }

  public Reception sensedAt(long micros) {
    return new Reception(
        micros, downlinkMicros, frames, corrected, uncorrectable, missing, symbols, crcFlag);
  }

  public void write(byte[] data, int at) {
    Bits.putLong(data, at, sensingMicros);
    Bits.putLong(data, at + 8, downlinkMicros);
    Bits.putLong(
        data,
        at + 16,
        (long) frames << 48 | (long) corrected << 32 | (long) uncorrectable << 16 | missing);
    Bits.putLong(data, at + 24, (long) symbols << 16 | (crcFlag & 0xFFFF));
  }
}
