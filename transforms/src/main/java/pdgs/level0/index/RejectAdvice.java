package pdgs.level0.index;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.ingest.packet.RejectReason;
import pdgs.ingest.store.Container;
import pdgs.ingest.store.PacketStore;

/** What to tell the user of a store that has more rejects than ordinary damage leaves. */
final class RejectAdvice {
  private static final int PERCENT = 3;

  private RejectAdvice() {}

  /**
   * Adds a note to one store's counts, if it is due. A store with no packet has a warning of its
   * own.
   */
  static void addTo(Tally tally, PacketStore store) {
    long rejected = tally.total(Measure.FOUND_REJECTS);
    long content = tally.total(Measure.INPUT_BYTES) - tally.total(Measure.FRAMING_BYTES);
    if (100 * rejected <= PERCENT * content
        || tally.total(Measure.FOUND_PACKETS) == 0
        || store.format().container() == Container.LEVEL_0) {
      return;
    }
    String reason =
        Collections.max(
                tally.bySubject(Measure.FOUND_REJECTS).entrySet(), Map.Entry.comparingByValue())
            .getKey();
    tally.add(
        Measure.NOTES,
        Tally.NO_DAY,
        store.name()
            + ": "
            + Math.round(100.0 * (double) rejected / (double) content)
            + "% is rejected, mostly as "
            + reason
            + ", when read as "
            + store.format()
            + "; "
            + advice(
                RejectReason.valueOf(reason.toUpperCase(Locale.ROOT)), store.format().container()),
        1);
  }

  private static String advice(RejectReason reason, Container container) {
    return "if that is not damage, check "
        + switch (reason) {
          case BAD_CHECKSUM -> "--mission, and the checksum that it gives these packets";
          case NOT_HEX -> "--encoding";
          case BAD_FRAME ->
              container == Container.CADU
                  ? "--reed-solomon, --randomiser and --frame-crc"
                  : "--frame-crc and --frame-length";
          case FRAGMENT ->
              "--packet-channels, --frame-length and the mission's aos_frames or uslp_frames";
          default ->
              switch (container) {
                case PACKETS -> "--prefix, --padding, --format and --mission";
                case FRAMES, CADU -> "--frame-length, --packet-channels and --mission";
                default -> "--format and --mission";
              };
        };
  }
}
