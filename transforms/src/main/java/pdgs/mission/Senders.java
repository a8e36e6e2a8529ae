package pdgs.mission;

/** Which APIDs send a layout. */
public final class Senders {
  private Senders() {}

  /** False for a layout that names no APID, and so may come from any. */
  public static boolean include(PacketType type, int apid) {
    return type.match().stream()
        .anyMatch(condition -> condition.field().equals("apid") && condition.holds(apid));
  }
}
