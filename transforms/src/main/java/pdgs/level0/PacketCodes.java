package pdgs.level0;

import org.jspecify.annotations.Nullable;
import pdgs.mission.Catalogue;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;

/**
 * A record's code for its packet's layout, or else its kind. So the scan looks a layout up, and
 * nothing after it has to.
 */
record PacketCodes(Catalogue catalogue) {
  private static final int KINDS = 128;

  /** Says that the layout has an index too large for a code. */
  private static final int UNSAID = KINDS;

  private static final int FIRST_LAYOUT = 2 * KINDS;

  static int of(PacketKind kind, @Nullable PacketType type) {
    return type == null
        ? kind.index()
        : FIRST_LAYOUT + type.index() < Records.CODES
            ? FIRST_LAYOUT + type.index()
            : UNSAID + kind.index();
  }

  PacketKind kind(int code) {
    return code >= FIRST_LAYOUT
        ? catalogue.type(code - FIRST_LAYOUT).kind()
        : catalogue.kind(code % KINDS);
  }

  @Nullable PacketType type(Records records, int record) {
    int code = records.code(record);
    if (code >= FIRST_LAYOUT) {
      return catalogue.type(code - FIRST_LAYOUT);
    }
    return code < UNSAID
        ? null
        : catalogue.typeOf(
            kind(code), records.data, record + Records.HEADER, records.length(record));
  }
}
