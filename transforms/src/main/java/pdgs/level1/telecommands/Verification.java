package pdgs.level1.telecommands;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.level1.assembly.Piece;
import pdgs.mission.PacketKind;

/** One report of service 1, and the command that it names. */
record Verification(Piece piece, Verdict verdict, Counter counter, int count) {
  static final int COUNTS = 1 << 14;

  /**
   * Commands are numbered by their source, for each APID.
   *
   * @param source the report's destination, or {@link PacketKind#ABSENT}
   */
  record Counter(int apid, int source) {}

  /** Null if the packet gives no verdict. */
  static @Nullable Verification of(Piece piece) {
    Piece.Header header = piece.header();
    if (header.serviceType() == PacketKind.ABSENT || header.serviceSubtype() == PacketKind.ABSENT) {
      throw new Failure(
          piece.layout().origin()
              + ": the layout '"
              + piece.layout().name()
              + "' needs service_type and service_subtype in its packet's header, to be among the telecommands");
    }
    Verdict verdict = header.serviceType() == 1 ? Verdict.ofSubtype(header.serviceSubtype()) : null;
    if (verdict == null) {
      return null;
    }
    if (piece.has("tc_apid") && piece.has("tc_sequence_count")) {
      return new Verification(
          piece,
          verdict,
          new Counter((int) piece.number("tc_apid"), header.destination()),
          (int) piece.number("tc_sequence_count"));
    }
    if (header.bodyLength() < Integer.BYTES) {
      return null;
    }
    // Every edition of the PUS starts the report with the command's first four bytes.
    int quoted = ByteBuffer.wrap(piece.body(Integer.BYTES)).getInt();
    return new Verification(
        piece,
        verdict,
        new Counter((quoted >> 16) & 0x7FF, header.destination()),
        quoted & (COUNTS - 1));
  }

  /** Whether it is filed at most this long after an earlier report. */
  boolean isWithin(long nanoseconds, Verification earlier) {
    // Unsigned, as a report with no time at all is filed under the least long.
    return Long.compareUnsigned(piece.filedAt() - earlier.piece.filedAt(), nanoseconds) <= 0;
  }
}
